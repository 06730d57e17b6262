"""Reading files for the workbench."""

from ...domain.next_steps import FrontEnd
from ...tables.parse_context import ParseContext


def workbench_context() -> ParseContext:
    """A context whose messages suggest the workbench's pages and buttons, and never an option."""
    return ParseContext(front_end=FrontEnd.WORKBENCH)
