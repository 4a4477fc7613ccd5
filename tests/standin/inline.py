"""Check an answer to an inline query."""

from dataclasses import dataclass

from . import markup
from .errors import bad_request
from .keyboards import PAYLOAD, inline_keyboard
from .parameters import check_object

_KINDS = {"article": "InlineQueryResultArticle", "photo": "InlineQueryResultCachedPhoto"}


@dataclass(frozen=True)
class InlineAnswer:
    query: str
    # The results as sent, each with the plain `text` that choosing it would post.
    results: list
    button: dict | None
    parameters: dict


def read_answer(query, call, files):
    if len(call["results"]) > 50:
        raise bad_request("RESULTS_TOO_MUCH")
    if len(call.get("next_offset", "").encode()) > 64:
        raise bad_request("NEXT_OFFSET_INVALID")
    results = [_read_result(result, files) for result in call["results"]]
    if len({result["id"] for result in results}) < len(results):
        raise bad_request("RESULT_ID_DUPLICATE")
    if (button := call.get("button")) is not None:
        check_object("InlineQueryResultsButton", button)
        if not button["text"].strip():
            raise bad_request("SWITCH_PM_TEXT_EMPTY")
        if "web_app" not in button and not PAYLOAD.fullmatch(button.get("start_parameter", "")):
            raise bad_request("START_PARAM_INVALID")
    return InlineAnswer(query, results, button, call)


def _read_result(result, files):
    if not isinstance(result, dict) or result.get("type") not in _KINDS:
        raise bad_request("RESULT_TYPE_INVALID")
    check_object(_KINDS[result["type"]], result)
    if not 1 <= len(str(result["id"]).encode()) <= 64:
        raise bad_request("RESULT_ID_INVALID")
    inline_keyboard(result.get("reply_markup"), inline_only=True)
    text = ""
    if result["type"] == "photo":
        files.known("photo", result["photo_file_id"])
        text, _ = markup.caption(result)
    elif not result["title"].strip():
        raise bad_request("ARTICLE_TITLE_EMPTY")
    if (content := result.get("input_message_content")) is not None:
        check_object("InputTextMessageContent", content)
        text, _ = markup.message_text(
            content["message_text"], content.get("parse_mode"), content.get("entities")
        )
    return result | {"text": text}
