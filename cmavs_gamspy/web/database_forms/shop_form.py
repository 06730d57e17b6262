"""The form of a database's shop."""

from datetime import date

from ...domain.calendar import WEEKDAYS
from ..forms.day_menu import Days
from ..forms.form import Form
from ..forms.lines import LineList
from ..state.database.shop_draft import ShopDraft
from ..state.forms.line import Line
from ..widgets import Text, box
from .parts import draw_codes_and_users

NO_WORKFORCE = "With no workforce, a build gives it just enough workers for its largest crew."


class ShopForm(Form[ShopDraft]):
    def draw(self) -> None:
        inputs, main, days = self.inputs, self.draft.main, Days(date.today(), {})

        def draw_span(span: Line) -> None:
            inputs.day(span, "from", "From", days)
            inputs.day(span, "to", "To", days)
            inputs.text(span, "workforce", "Workers", "narrow")

        with box("items database-shop"):
            with box("line item-line"):
                inputs.text(main, "shop", "Shop code", "code")
                inputs.text(main, "description", "Description", "grows")
                inputs.text(main, "workforce", "Workforce", "short")
            inputs.messages()
            Text("p", NO_WORKFORCE, "soft")
            inputs.tick(main, "shared", "It also serves other boats")
        with box("items"):
            Text("h3", "Working week")
            with box("line week").props('role=group aria-label="Working week"'):
                for day in WEEKDAYS:
                    inputs.tick(main, day, day.capitalize())
            inputs.messages()
        LineList(inputs, "Changes of workforce", "period", self.draft.spans, {}, draw_span)
        draw_codes_and_users(inputs, self.draft)
