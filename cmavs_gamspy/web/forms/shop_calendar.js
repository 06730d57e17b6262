// A shop's dates, a week to a row. It is one stop for Tab, and the arrow keys move within it.
const STEPS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };

export default {
  props: { days: Array },
  emits: ["toggled"],
  data: () => ({ at: 0, weekdays: ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"] }),
  template: `
    <div class="shop-calendar" role="group" aria-label="Calendar" @keydown="move">
      <b v-for="name in weekdays" aria-hidden="true">{{ name }}</b>
      <button v-for="(day, n) in days" :key="day.date" type="button" :class="'is-' + day.state"
              :data-date="day.date" :style="n ? null : { gridColumnStart: day.weekday + 1 }"
              :tabindex="n === at ? 0 : -1" :aria-disabled="day.fixed" :title="day.events"
              :aria-label="[day.name, day.words, day.events].filter(Boolean).join(', ')"
              @focus="at = n" @click="day.fixed || $emit('toggled', day.date)">
        <b>{{ day.short }}<i v-if="day.events"> ◈</i></b><span>{{ day.words }}</span>
      </button>
    </div>`,
  methods: {
    move(event) {
      if (!(event.key in STEPS)) return;
      event.preventDefault();
      this.$el.querySelectorAll("button")[this.at + STEPS[event.key]]?.focus();
    },
  },
};
