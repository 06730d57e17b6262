// A list that is searched by typing. Its value is a code, so it does not rest on the list's order.
export default {
  props: { value: String, options: Array },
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
    },
  },
  template: `
    <q-select ref="select" :model-value="chosen" :options="found" option-value="code"
              use-input fill-input hide-selected input-debounce="0" dense outlined stack-label
              options-dense transition-duration="0" popup-content-class="picker-list"
              @filter="filter" @focus="focus" @update:model-value="pick">
      <template #no-option><q-item dense role="option" aria-disabled="true">Nothing has those words.</q-item></template>
    </q-select>`,
  methods: {
    focus() {
      this.$emit("wanted");
      this.$el.querySelector("input").select();
    },
    filter(typed, update) {
      update(() => (this.typed = typed), this.markFirst);
    },
    // Enter and Tab then take the best match.
    markFirst() {
      if (!this.typed) return;
      this.$refs.select?.setOptionIndex(-1);
      this.$refs.select?.moveOptionSelection(1, true);
    },
    pick(option) {
      if (option) this.$emit("picked", option.code);
    },
  },
};
