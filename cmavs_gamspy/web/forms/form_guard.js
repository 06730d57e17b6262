// A form's keys, and the question before the tab is left with changes.
export default {
  props: { changed: Boolean },
  emits: ["leave", "save"],
  template: `<span hidden></span>`,
  mounted() {
    this.listening = new AbortController();
    const options = { signal: this.listening.signal, capture: true };
    window.addEventListener("keydown", this.pressed, options);
    window.addEventListener("focusin", this.focused, options);
    window.addEventListener("keyup", this.released, options);
    window.addEventListener("beforeunload", (event) => this.changed && event.preventDefault(), options);
  },
  unmounted() {
    this.listening.abort();
    setTimeout(() => document.activeElement === document.body && this.opener?.focus());
  },
  methods: {
    isOnTop() {
      const top = [...document.querySelectorAll(".q-dialog")].at(-1);
      return top?.contains(this.$el) && !document.querySelector(".q-menu");
    },
    // A question that closes with the form takes the focus from where the form gave it back.
    focused({ target }) {
      if (!target.closest(".q-dialog, .q-menu")) this.opener = target;
    },
    pressed(event) {
      if (event.key === "Escape" && !event.repeat) this.leaves = this.isOnTop();
      if ((event.ctrlKey || event.metaKey) && ["s", "Enter"].includes(event.key) && this.isOnTop()) {
        event.preventDefault();
        event.stopPropagation();
        if (!event.repeat) setTimeout(() => this.$emit("save"), 30);
      }
    },
    // A question that opened while Escape was down would be closed by its release.
    released(event) {
      if (event.key === "Escape" && this.leaves) this.$emit("leave");
      this.leaves = false;
    },
  },
};
