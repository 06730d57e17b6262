// A list that is searched by typing. Its value is a code, so it does not rest on the list's order.
export default {
  props: { value: String, options: Array, complete: Boolean },
  emits: ["picked", "wanted"],
  data: () => ({ typed: "" }),
  computed: {
    chosen() {
      const option = this.options.find(([code]) => code === this.value);
      return this.value ? { code: this.value, label: option?.[1] ?? this.value } : null;
    },
    found() {
      const typed = this.typed.trim().toLowerCase(), words = typed.split(/\s+/);
      const isExact = ({ code }) => code.toLowerCase() === typed;
      return this.options
        .map(([code, label]) => ({ code, label }))
        .filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)))
        .sort((one, other) => isExact(other) - isExact(one));
    },
  },
  watch: {
    found() {
      this.$nextTick(this.markFirst);
      this.takeFirst();
    },
  },
  mounted() {
    this.$el.addEventListener("input", this.edited, true);
    this.$el.addEventListener("keydown", this.enterEarly, true);
  },
  template: `
    <q-select ref="select" :model-value="chosen" :options="found" option-value="code"
              use-input fill-input hide-selected input-debounce="0" dense outlined stack-label
              options-dense transition-duration="0" popup-content-class="picker-list"
              @filter="filter" @focus="focus" @blur="settle" @update:model-value="pick">
      <template #no-option><q-item dense role="option" aria-disabled="true">Nothing has those words.</q-item></template>
    </q-select>`,
  methods: {
    focus() {
      this.$emit("wanted");
      this.$el.querySelector("input").select();
    },
    filter(typed, update, abort) {
      // The search for text that Enter has already taken would open the list again.
      if (typed && !this.isEdited) return abort();
      update(() => (this.typed = typed), this.markFirst);
      this.letListScroll();
    },
    // Enter and Tab then take the best match.
    markFirst() {
      if (!this.typed) return;
      this.$refs.select?.setOptionIndex(-1);
      this.$refs.select?.moveOptionSelection(1, true);
    },
    // A quick typist presses Enter before the list has come, or has caught up.
    enterEarly(event) {
      const text = event.target.value, isMarked = this.$refs.select.getOptionIndex() >= 0;
      if (event.key !== "Enter" || !this.isEdited || !text) return;
      if (this.complete && isMarked && text === this.typed) return;
      event.stopPropagation();
      this.typed = text;
      this.isEntered = true;
      this.takeFirst();
    },
    takeFirst() {
      if (this.isEntered && this.complete && this.found.length) this.$refs.select.toggleOption(this.found[0]);
    },
    // A list that scrolls must be able to take the focus.
    letListScroll() {
      setTimeout(() => document.querySelectorAll(".picker-list").forEach((list) => (list.tabIndex = 0)));
    },
    edited() {
      this.isEdited = true;
      this.isEntered = false;
    },
    settle() {
      this.isEdited = this.isEntered = false;
    },
    pick(option) {
      this.settle();
      this.$nextTick(() => this.$refs.select?.hidePopup());
      if (option) this.$emit("picked", option.code);
    },
  },
};
