// AG Grid draws the rows. Its free edition has no ranges and no clipboard, so the cursor is ours.
// One text area always has the focus, which is why no key is lost however fast it comes.
// The workbench sorts and filters (state/grid_view.py). A cell is {row, key}: ids, never places.
import { AllCommunityModule, ModuleRegistry, createGrid, themeQuartz } from "nicegui-aggrid";

ModuleRegistry.registerModules([AllCommunityModule]);

const ROW_HEIGHT = 28;
// The connection would be dropped at a million bytes.
const LARGEST_MESSAGE = 950_000;
const OPEN = "_open";
const KINDS = ["recorded", "assumed", "filed", "clash"];
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const THEME = themeQuartz.withParams({
  fontFamily: "inherit", fontSize: 13, cellHorizontalPadding: 8, columnBorder: true,
  accentColor: "#173f6b", headerFontWeight: 600, wrapperBorderRadius: 6,
});

const within = (number, length) => Math.max(0, Math.min(number, length - 1));
const quoted = (text) => (/^"|[\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

// They take no focus, as the keyboard has a column of its own for the same thing.
function buttonsOf({ data }) {
  const line = document.createElement("span");
  for (const [words, isPressed] of Object.entries(data.buttons ?? {})) {
    line.append(Object.assign(document.createElement("button"), { textContent: words, tabIndex: -1, ariaPressed: isPressed }));
  }
  return line;
}

export default {
  // Rows can be added if there is a `prefix` for their ids.
  props: { columns: Array, tests: Array, label: String, opens: Boolean, prefix: String },
  emits: ["ready", "typed", "ticked", "sorted", "filtered", "opened", "pressed", "tooLarge"],
  template: `
    <div tabindex="-1">
      <textarea ref="editor" class="grid-editor" rows="1" spellcheck="false" :readonly="!isTypedIn"
                @keydown="onKey" @input="onInput" @blur="onBlur" @copy="onCopy" @cut="onCopy"
                @paste="onPaste"></textarea>
      <div ref="table" class="grid-table" @mousedown="onMouseDown" @mouseover="onMouseOver"
           @dblclick="onDoubleClick" @keydown.capture="onHeaderKey"></div>
      <div ref="status" class="grid-status soft"></div>
    </div>`,
  computed: {
    isTypedIn() {
      return this.columns.some((column) => column.editable);
    },
  },
  created() {
    // None of this is reactive: watching thousands of rows would be slow.
    Object.assign(this, {
      saved: new Map(), savedOrder: [], hidden: 0,
      // What was typed and is still being saved, by its number.
      unsaved: new Map(), sent: 0,
      rows: new Map(), order: [], places: new Map(), blank: null,
      // The range runs from the cursor to the corner. `home` is where a run of Tabs began.
      cursor: null, corner: null, area: null, home: null, marked: new Set(),
      // "typing" replaces the cell, and arrows leave it; in "editing" they move the caret.
      mode: null, isDragging: false, mayLeave: false,
    });
    this.column = Object.fromEntries(this.columns.map((column) => [column.key, column]));
    this.keys = [...this.columns].sort((a, b) => a.at_right - b.at_right).map(({ key }) => key);
  },
  mounted() {
    this.api = createGrid(this.$refs.table, this.gridOptions());
    this.api.setGridAriaProperty("label", this.label);
    this.$refs.editor.ariaLabel = this.label;
    this.$emit("ready");
  },
  unmounted() {
    this.api.destroy();
  },
  methods: {
    gridOptions() {
      const isIn = (test) => ({ data, colDef }) => test(data.id, colDef.colId);
      const columnDefs = this.columns.map((column, number) => ({
        colId: column.key, headerName: column.heading, headerTooltip: column.meaning,
        width: column.width, sortable: column.sortable,
        ...(column.stretches && { flex: 1, minWidth: column.width }),
        pinned: column.at_right ? "right" : number ? null : "left",
        cellClass: [!number && "code", this.isTypedIn && !column.editable && "fixed"].filter(Boolean),
        valueGetter: ({ data }) =>
          (data.shown[column.key] ?? data.cells[column.key] ?? "").replaceAll("\n", " ↵ "),
        tooltipValueGetter: ({ data, value }) =>
          data?.faults[column.key] ?? (value?.length * 7 > column.width ? value : null),
        cellClassRules: {
          fault: ({ data }) => column.key in data.faults,
          cursor: isIn((row, key) => row === this.cursor?.row && key === this.cursor.key),
          ranged: isIn(this.isInRange),
          ...Object.fromEntries(KINDS.map((kind) => [kind, ({ data }) => data.kinds?.[column.key] === kind])),
        },
        comparator: () => 0,
        filter: true,
        filterParams: {
          maxNumConditions: 1, debounceMs: 200, buttons: ["reset"],
          filterOptions: this.tests.map((test) => ({
            displayKey: test, displayName: test, predicate: () => true,
            numberOfInputs: test.endsWith("blank") ? 0 : 1,
          })),
        },
        ...(column.has_buttons && {
          cellClass: "buttons", cellRenderer: buttonsOf, filter: false, tooltipValueGetter: null,
          valueGetter: ({ data }) => JSON.stringify(data.buttons),
        }),
      }));
      const opener = {
        colId: OPEN, headerName: "Form", headerTooltip: "Opens the row's form (Shift-F2).",
        pinned: "left", width: 54, sortable: false, resizable: false, cellClass: "opener",
        valueGetter: ({ data }) => (data.cells[this.keys[0]] ? "Open" : ""),
      };
      return {
        theme: THEME, rowData: [], rowHeight: ROW_HEIGHT, headerHeight: 32,
        columnDefs: this.opens && this.isTypedIn ? [opener, ...columnDefs] : columnDefs,
        defaultColDef: { cellDataType: false, suppressMovable: true },
        rowClassRules: { heading: ({ data }) => data.kinds?.[""] === "heading" },
        getRowId: ({ data }) => data.id,
        suppressCellFocus: true, suppressScrollOnNewData: true, suppressNoRowsOverlay: true,
        animateRows: false, tooltipShowDelay: 300,
        ...(this.prefix && {
          rowSelection: { mode: "multiRow", isRowSelectable: ({ id }) => id !== this.blank, hideDisabledCheckboxes: true },
          selectionColumnDef: { pinned: "left", width: 36 },
        }),
        onSelectionChanged: () => {
          this.$emit("ticked", { rows: this.api.getSelectedNodes().map(({ id }) => id) });
          this.showStatus();
        },
        onSortChanged: () => {
          const sorted = this.api.getColumnState().filter(({ sort }) => sort);
          sorted.sort((a, b) => a.sortIndex - b.sortIndex);
          this.$emit("sorted", { by: sorted.map(({ colId, sort }) => [colId, sort === "desc"]) });
          this.focus();
        },
        onFilterChanged: () => {
          const filters = Object.entries(this.api.getFilterModel());
          this.$emit("filtered", Object.fromEntries(filters.map(([key, x]) => [key, [x.type, x.filter ?? ""]])));
        },
        // A filter that closes gives the focus to its heading, unless a click has taken it elsewhere.
        onColumnMenuVisibleChanged: ({ visible }) =>
          visible || setTimeout(() => this.$el.contains(document.activeElement) && this.focus()),
        onCellClicked: ({ data, column }) => {
          if (!this.isTypedIn || column.getColId() === OPEN) this.open(data.id);
        },
        onBodyScroll: this.placeEditor,
        onColumnResized: this.placeEditor,
      };
    },

    // What the workbench calls.

    show({ rows, order, unticked, hidden, toTop, goTo }) {
      for (const row of rows) this.saved.set(row.id, row);
      this.savedOrder = order ?? this.savedOrder;
      this.hidden = hidden;
      this.draw();
      const nodes = unticked.map((id) => this.api.getRowNode(id)).filter(Boolean);
      if (nodes.length) this.api.setNodesSelected({ nodes, newValue: false });
      if (toTop && !this.mode && this.order.length) {
        this.api.ensureIndexVisible(0);
        this.select({ row: this.order[0], key: this.cursor.key });
      }
      if (goTo && this.places.has(goTo[0])) {
        this.focus();
        this.moveTo(this.places.get(goTo[0]), Math.max(this.keys.indexOf(goTo[1]), 0));
      }
    },
    settled(number) {
      this.unsaved.delete(number);
      this.draw();
    },

    // The rows, with what is still being saved laid over them.

    draw() {
      const rows = new Map(this.savedOrder.map((id) => [id, this.saved.get(id)]));
      for (const [id, cells] of [...this.unsaved.values()].flatMap(Object.entries)) {
        const row = rows.get(id) ?? { id, cells: {}, faults: {} };
        rows.set(id, { ...row, cells: { ...row.cells, ...cells }, shown: { ...row.shown, ...cells } });
      }
      if (this.prefix) {
        if (!this.blank || rows.has(this.blank) || this.saved.has(this.blank)) {
          this.blank = this.prefix + Math.random().toString(36).slice(2);
        }
        rows.set(this.blank, { id: this.blank, cells: {}, faults: {}, shown: {} });
      }
      const place = this.places.get(this.cursor?.row) ?? 0;
      this.rows = rows;
      this.order = [...rows.keys()];
      this.places = new Map(this.order.map((id, at) => [id, at]));
      this.api.setGridOption("rowData", [...rows.values()]);
      this.$el.dataset.saving = this.unsaved.size > 0;
      if (rows.has(this.cursor?.row)) {
        this.select(this.cursor, rows.has(this.corner.row) ? this.corner : this.cursor);
      } else if (rows.size) {
        // What was being typed for a row that has gone must not land in another.
        this.closeEditor();
        this.select({ row: this.order[within(place, rows.size)], key: this.cursor?.key ?? this.keys[0] });
      }
      this.showStatus();
    },
    showStatus() {
      const ticked = this.api.getSelectedNodes().length, shown = this.savedOrder.length;
      const all = shown + this.hidden, rows = `${all.toLocaleString("en")} row${all === 1 ? "" : "s"}`;
      this.$refs.status.textContent = [
        this.hidden ? `${shown.toLocaleString("en")} of ${rows}` : rows,
        ticked && `${ticked.toLocaleString("en")} ticked`,
        this.unsaved.size && "saving…",
      ].filter(Boolean).join(", ");
    },
    textOf(row, key) {
      return this.rows.get(row)?.cells[key] ?? "";
    },
    save(told) {
      if (new Blob([JSON.stringify(JSON.stringify(told))]).size > LARGEST_MESSAGE) return this.$emit("tooLarge");
      this.unsaved.set(++this.sent, told.cells ?? {});
      this.$emit("typed", { ...told, number: this.sent });
      this.draw();
    },
    fill(textFor, { rows, keys } = this.range()) {
      const cells = {};
      for (const row of rows) {
        for (const key of keys.filter((key) => this.column[key].editable)) {
          const text = textFor(row, key);
          if (text !== this.textOf(row, key)) (cells[row] ??= {})[key] = text;
        }
      }
      if (Object.keys(cells).length) this.save({ cells });
    },
    open(row) {
      if (this.opens && row !== this.blank) this.$emit("opened", row);
    },

    // The cursor and the range.

    placeOf({ row, key }) {
      return [this.places.get(row), this.keys.indexOf(key)];
    },
    select(cursor, corner = cursor) {
      const [[y1, x1], [y2, x2]] = [cursor, corner].map(this.placeOf);
      const area = { top: Math.min(y1, y2), bottom: Math.max(y1, y2), left: Math.min(x1, x2), right: Math.max(x1, x2) };
      Object.assign(this, { cursor, corner, area });
      // Only the rows that the range leaves or enters are drawn again.
      const wasMarked = this.marked;
      this.marked = new Set(this.range().rows);
      const rowNodes = this.api.getRenderedNodes().filter(({ id }) => wasMarked.has(id) || this.marked.has(id));
      if (rowNodes.length) this.api.refreshCells({ rowNodes });
      const { row, key } = cursor, { faults, shown } = this.rows.get(row);
      const name = row === this.blank ? "new row" : this.textOf(row, this.keys[0]);
      const text = shown[key] ?? this.textOf(row, key);
      this.$refs.editor.ariaLabel = `${this.label}, ${name}, ${this.column[key].heading}: ${text} ${faults[key] ?? ""}`;
    },
    range() {
      const { top, bottom, left, right } = this.area;
      return { rows: this.order.slice(top, bottom + 1), keys: this.keys.slice(left, right + 1) };
    },
    isInRange(row, key) {
      const [y, x] = this.placeOf({ row, key }), { top, bottom, left, right } = this.area ?? {};
      return (top < bottom || left < right) && top <= y && y <= bottom && left <= x && x <= right;
    },
    moveTo(y, x, extend = false) {
      const cell = { row: this.order[within(y, this.order.length)], key: this.keys[within(x, this.keys.length)] };
      this.home = null;
      this.select(extend ? this.cursor : cell, cell);
      this.scrollTo(cell);
    },
    scrollTo({ row, key }) {
      // A scroll bar may lie over the lowest row.
      for (const below of [1, 0]) this.api.ensureIndexVisible(within(this.places.get(row) + below, this.order.length));
      if (!this.api.getColumn(key).isPinned()) this.api.ensureColumnVisible(key);
    },
    // As Ctrl with an arrow does: to the end of the filled cells, or else to the next filled one.
    edge([y, x], [down, across]) {
      const isInside = (y, x) => y >= 0 && y <= this.lastRow() && x in this.keys;
      const isFilled = (y, x) => !!this.textOf(this.order[y], this.keys[x]);
      const isInRun = isFilled(y, x) && isFilled(y + down, x + across);
      while (isInside(y + down, x + across) && !(isInRun && !isFilled(y + down, x + across))) {
        [y, x] = [y + down, x + across];
        if (!isInRun && isFilled(y, x)) break;
      }
      return [y, x];
    },
    lastRow() {
      return Math.max(this.order.length - (this.prefix ? 2 : 1), 0);
    },
    lastColumn() {
      return this.keys.findLastIndex((key) => !this.column[key].at_right);
    },
    lastFilledColumn() {
      const isFilled = (key) => !this.column[key].at_right && this.order.some((row) => this.textOf(row, key));
      return Math.max(this.keys.findLastIndex(isFilled), 0);
    },
    // Where a key takes the cursor, or with Shift the corner of the range.
    destination(key, withCtrl, [y, x]) {
      const page = Math.max(Math.floor(this.$refs.table.clientHeight / ROW_HEIGHT) - 2, 1);
      if (key in STEPS) return withCtrl ? this.edge([y, x], STEPS[key]) : [y + STEPS[key][0], x + STEPS[key][1]];
      if (key === "End") return [withCtrl ? this.lastRow() : y, this.lastFilledColumn()];
      return {
        Home: [withCtrl ? 0 : y, 0],
        PageUp: [y - page, x],
        PageDown: [y + page, x],
      }[key];
    },
    tab(step) {
      const [y, x] = this.placeOf(this.cursor), home = this.home ?? x, last = this.lastColumn();
      if (step > 0 && x >= last && y + 1 < this.order.length) return this.moveTo(y + 1, 0);
      if (step < 0 && x === 0 && y > 0) return this.moveTo(y - 1, last);
      this.moveTo(y, x + step);
      this.home = home;
    },
    enter(step) {
      const [y, x] = this.placeOf(this.cursor);
      this.moveTo(y + step, step > 0 ? (this.home ?? x) : x);
    },

    // The editor.

    edit() {
      if (this.mode || !this.isTypedIn) return;
      const { row, key } = this.cursor;
      if (!this.column[key].editable) return this.open(row);
      this.$refs.editor.value = this.textOf(row, key);
      this.openEditor("editing");
    },
    openEditor(mode) {
      this.mode = mode;
      this.$refs.editor.classList.add("open");
      this.scrollTo(this.cursor);
      this.placeEditor();
    },
    closeEditor() {
      this.mode = null;
      this.$refs.editor.value = this.$refs.editor.style.cssText = "";
      this.$refs.editor.classList.remove("open");
    },
    commit(overRange = false) {
      if (!this.mode) return;
      const text = this.$refs.editor.value, { row, key } = this.cursor;
      this.closeEditor();
      this.fill(() => text, overRange ? this.range() : { rows: [row], keys: [key] });
    },
    placeEditor() {
      if (!this.mode) return;
      const cell = this.$refs.table.querySelector(".cursor")?.getBoundingClientRect();
      if (!cell) return requestAnimationFrame(this.placeEditor);
      const frame = this.$el.getBoundingClientRect(), { editor } = this.$refs, left = cell.left - frame.left;
      Object.assign(editor.style, { left: `${left}px`, width: `${cell.width}px`, height: 0 });
      // A long text widens the editor, and then wraps.
      if (editor.scrollHeight > ROW_HEIGHT) editor.style.width = `${Math.max(cell.width, Math.min(480, frame.width - left))}px`;
      const height = Math.min(Math.max(cell.height, editor.scrollHeight + 4), frame.height);
      const top = Math.max(Math.min(cell.top - frame.top, frame.height - height), 0);
      Object.assign(editor.style, { top: `${top}px`, height: `${height}px` });
    },

    // Events.

    onInput({ inputType }) {
      const { scrollHeight, clientHeight } = this.$refs.editor;
      if (this.mode) scrollHeight > clientHeight && this.placeEditor();
      else if (inputType?.startsWith("history")) this.closeEditor();
      else if (this.rows.has(this.cursor?.row) && this.column[this.cursor.key].editable) this.openEditor("typing");
      else this.closeEditor();
    },
    onBlur() {
      // Turning to another window, to look something up, leaves the cell open.
      if (document.activeElement !== this.$refs.editor) this.commit();
    },
    onKey(event) {
      const mayLeave = this.mayLeave || !this.isTypedIn;
      if (event.key !== "Shift") this.mayLeave = event.key === "Escape" && !this.mode;
      if (event.isComposing || !this.rows.has(this.cursor?.row) || (event.key === "Tab" && mayLeave)) return;
      const withCtrl = (event.ctrlKey || event.metaKey) && !event.altKey;
      const action = this.mode ? this.editorAction(event, withCtrl) : this.cellAction(event, withCtrl);
      if (action) {
        event.preventDefault();
        action();
      }
    },
    editorAction(event, withCtrl) {
      const { key, altKey } = event, { editor } = this.$refs;
      if (key === "Escape") return this.closeEditor;
      if (key === "F2") return () => (this.mode = this.mode === "typing" ? "editing" : "typing");
      if (key === "Enter" && withCtrl) return () => this.commit(true);
      if (key === "Enter" && altKey) {
        return () => {
          editor.setRangeText("\n", editor.selectionStart, editor.selectionEnd, "end");
          this.placeEditor();
        };
      }
      const moves = this.mode === "typing" && this.destination(key, false, [0, 0]);
      if (!(moves || key === "Enter" || key === "Tab")) return null;
      return () => {
        this.commit();
        this.cellAction(event, withCtrl)?.();
      };
    },
    cellAction({ key, shiftKey, altKey }, withCtrl) {
      const step = shiftKey ? -1 : 1;
      if (altKey) return key === "ArrowDown" && (() => this.api.showColumnFilter(this.cursor.key));
      const place = this.destination(key, withCtrl, this.placeOf(shiftKey ? this.corner : this.cursor));
      if (place) return () => this.moveTo(...place, shiftKey);
      if (withCtrl) return { a: this.selectAll, d: this.fillDown, z: this.passOn, y: this.passOn }[key.toLowerCase()];
      return {
        Tab: () => this.tab(step),
        Enter: () => (this.isTypedIn ? this.enter(step) : this.open(this.cursor.row)),
        F2: () => (shiftKey ? this.open(this.cursor.row) : this.edit()),
        Delete: () => this.fill(() => ""),
        Backspace: () => this.column[this.cursor.key].editable && this.openEditor("typing"),
        " ": shiftKey && this.prefix && this.tickRange,
      }[key];
    },
    selectAll() {
      this.select({ row: this.order[0], key: this.keys[0] }, { row: this.order[this.lastRow()], key: this.keys[this.lastFilledColumn()] });
    },
    fillDown() {
      const { top, bottom } = this.area, source = this.order[top === bottom ? top - 1 : top];
      if (source) this.fill((_, key) => this.textOf(source, key));
    },
    tickRange() {
      const nodes = this.range().rows.filter((id) => id !== this.blank).map((id) => this.api.getRowNode(id));
      this.api.setNodesSelected({ nodes, newValue: !nodes.every((node) => node.isSelected()) });
    },
    // The page takes Undo and Redo only while no text area has the focus.
    passOn() {
      this.$el.focus();
      document.addEventListener("keydown", this.focus, { once: true });
    },
    onCopy(event) {
      if (this.mode || !this.rows.has(this.cursor?.row)) return;
      const { rows, keys } = this.range();
      const lines = rows.map((row) => keys.map((key) => quoted(this.textOf(row, key))).join("\t"));
      event.clipboardData.setData("text/plain", `${lines.join("\r\n")}\r\n`);
      event.preventDefault();
      if (event.type === "cut") this.fill(() => "");
    },
    onPaste(event) {
      const text = event.clipboardData.getData("text/plain");
      // An open cell takes the text itself, unless that is several cells.
      if (this.mode && !text.includes("\t")) return;
      event.preventDefault();
      if (!text || !this.isTypedIn || !this.rows.has(this.cursor?.row)) return;
      this.closeEditor();
      const { top, left } = this.area, { rows, keys } = this.range();
      const height = Math.max(rows.length, text.split(/\r\n?|\n/).length);
      const paste = { text, rows: this.order.slice(top, top + height), keys: this.keys.slice(left) };
      this.save({ paste: { ...paste, selected: [rows.length, keys.length] } });
    },
    cellAt({ target }) {
      const row = target.closest("[row-id]")?.getAttribute("row-id");
      const key = target.closest("[col-id]")?.getAttribute("col-id");
      return this.rows.has(row) ? { row, key: key in this.column ? key : null } : null;
    },
    onHeaderKey(event) {
      if (!event.target.closest(".ag-header-cell") || event.altKey || !["ArrowDown", "Escape"].includes(event.key)) return;
      event.preventDefault();
      event.stopPropagation();
      this.focus();
    },
    focus() {
      this.$refs.editor?.focus({ preventScroll: true });
    },
    onMouseDown(event) {
      const cell = this.cellAt(event);
      if (!cell || event.button) return;
      event.preventDefault();
      this.commit();
      this.focus();
      Object.assign(this, { home: null, mayLeave: false, isDragging: !!cell.key });
      cell.key ??= this.cursor.key;
      this.select(event.shiftKey && this.isDragging ? this.cursor : cell, cell);
      // The row may be drawn again before the button is let go, and there would be no click.
      const pressed = event.target.closest(".buttons button");
      if (pressed && event.detail < 2) this.$emit("pressed", { row: cell.row, words: pressed.textContent });
    },
    // AG Grid's own event comes a moment later, and a key typed before it would replace the cell.
    onDoubleClick(event) {
      if (this.cellAt(event)?.key) this.edit();
    },
    onMouseOver(event) {
      this.isDragging &&= event.buttons === 1;
      const cell = this.isDragging && this.cellAt(event);
      if (cell?.key) this.select(this.cursor, cell);
    },
  },
};
