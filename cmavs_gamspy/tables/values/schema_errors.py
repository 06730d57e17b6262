"""Why a value does not fit its schema, with the fix."""

from typing import Any

from jsonschema import ValidationError

from ...domain.given_days import given_date
from ...domain.phrases import listed
from ..parse_context import quoted
from ..schema import Schema


def explained(error: ValidationError, text: str) -> str:
    schema: Any = error.schema
    bound: Any = error.validator_value
    value: Any = error.instance
    match error.validator:
        case "type":
            fault = "is not a whole number. Round it."
        case "enum":
            fault = f"is not allowed. Write {listed(map(str, bound), last='or')}."
        case "const":
            fault = f"is not a format that this version reads; it reads {bound}. Upgrade cmavs."
        case "maximum" if given_date(value):
            fault = f"is over {bound:,} working days from day 1. Correct it, or clear it."
        case "minimum" | "exclusiveMinimum" | "maximum":
            fault = f"is out of range. Write a number {allowed_range(schema)}."
        case "maxLength":
            fault = f"is over the limit of {bound:,} characters. Shorten it."
        case "pattern":
            fault = "holds a line break or a tab. Write it on one line."
        case _:
            fault = f"is not allowed: {error.message}."
    return f"{quoted(text)} {fault}"


def allowed_range(schema: Schema) -> str:
    if "exclusiveMinimum" in schema:
        return f"above {schema['exclusiveMinimum']:,}, up to {schema['maximum']:,}"
    return f"from {schema['minimum']:,} to {schema['maximum']:,}"
