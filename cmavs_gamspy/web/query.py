"""What a page's address asks for, besides its case."""

from .frame import Page


def asked_for(page: Page, name: str) -> str:
    return page.client.request.query_params.get(name, "")
