import asyncio
import io
import json
import queue
import socket
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import httpx
import pytest
import telegram
from PIL import Image
from telegram.error import BadRequest, Conflict, Forbidden, NetworkError, RetryAfter

from tests.standin import Telegram
from tests.standin.errors import Refusal
from tests.standin.limits import Limits
from tests.standin.parameters import METHODS, OBJECTS

SPECIFICATION = Path(__file__).parents[3] / "shared" / "bot-api.json"


@pytest.fixture
def tg():
    with Telegram() as tg:
        tg.subscribe([1])
        yield tg


@pytest.fixture
def run():
    with asyncio.Runner() as runner:
        yield runner.run


def connect(tg, **options):
    return telegram.Bot(tg.token, base_url=f"{tg.url}/bot", base_file_url=f"{tg.url}/file/bot", **options)


@pytest.fixture
def bot(tg, run):
    bot = connect(tg)
    run(bot.initialize())
    yield bot
    run(bot.shutdown())


def call(tg, method, token=None, **fields):
    url = f"{tg.url}/bot{token or tg.token}/{method}"
    return httpx.post(url, json=fields, trust_env=False, verify=False, timeout=30).json()


def until(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def picture(width, height):
    out = io.BytesIO()
    Image.new("1", (width, height)).save(out, "PNG")
    return out.getvalue()


def keys(*buttons):
    return {"reply_markup": {"inline_keyboard": [list(buttons)]}}


@pytest.mark.skipif(not SPECIFICATION.exists(), reason="no copy of the Bot API's specification")
def test_tables_match_the_specification():
    specification = json.loads(SPECIFICATION.read_text())
    for section, tables in (("methods", METHODS), ("types", OBJECTS)):
        for name, table in tables.items():
            assert table == {f["name"]: f["required"] for f in specification[section][name].get("fields", [])}


def test_a_conversation(tg, bot, run):
    user = tg.user(2)
    user.send("/start now")
    (update,) = run(bot.get_updates())
    assert list(update.message.parse_entities().values()) == ["/start"]
    markup = telegram.InlineKeyboardMarkup([[telegram.InlineKeyboardButton("More", callback_data="m")]])
    run(update.message.reply_html("📻 <b>1 &lt; 2</b>", reply_markup=markup))
    assert user.wait_for("1 < 2").entities == [{"type": "bold", "offset": 3, "length": 5}]
    user.press("Mor")
    query = run(bot.get_updates(update.update_id + 1))[0].callback_query
    assert tg.unanswered_callbacks == ["m"]
    run(query.answer("Done"))
    run(query.edit_message_text("Less"))
    assert user.wait_for("Less").edited
    assert (tg.refusals, tg.unanswered_callbacks, user.callback_answers) == ([], [], ["Done"])
    with pytest.raises(AssertionError, match="no button"):
        user.press("More")
    with pytest.raises(AssertionError, match="Less"):
        user.wait_for("never", timeout=0)
    with pytest.raises(BadRequest, match="too old"):
        run(query.answer())
    with pytest.raises(BadRequest, match="not modified"):
        run(query.edit_message_text("Less"))


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"text": " "}, "text is empty"),
        ({"text": "<b></b>"}, "non-empty"),
        ({"text": "📻" * 2048 + "x"}, "too long"),
        ({"text": "<b>" + "&amp;" * 4096 + "</b>"}, None),
        ({"text": "1 < 2"}, "Unsupported start tag"),
        ({"text": "<b>x"}, "Can't find end tag"),
        ({"text": "<b><i>x</b></i>"}, "Unmatched end tag"),
        ({"text": '<blockquote expandable><a href="https://t.me/x">x</a></blockquote>'}, None),
        ({"parse_mode": None, "entities": [{"type": "bold", "offset": 0, "length": 2}]}, "after the end"),
        ({"chat_id": 99}, "chat not found"),
        ({"colour": "red"}, "unknown parameter"),
        (keys({"text": "x", "callback_data": "я" * 32}), None),
        (keys({"text": "x", "callback_data": "я" * 32 + "x"}), "BUTTON_DATA_INVALID"),
        (keys({"text": "", "callback_data": "x"}), "BUTTON_TEXT_INVALID"),
        (keys({"text": "x", "url": "https://t.me/bot?start=W1QAA/P"}), "BUTTON_URL_INVALID"),
        (keys(*[{"text": "x", "callback_data": "x"}] * 101), "markup is too long"),
    ],
)
def test_messages_are_checked(tg, fields, reason):
    answer = call(tg, "sendMessage", **{"chat_id": 1, "text": "x", "parse_mode": "HTML"} | fields)
    assert answer["ok"] == (reason is None)
    assert reason is None or reason in tg.refusals[0][2]


def test_token_method_and_menus(tg, bot, run):
    assert call(tg, "getMe", token="1:wrong")["error_code"] == 401
    assert call(tg, "sendTelegraph")["error_code"] == 404
    run(bot.set_my_commands([("log", "Contacts")], telegram.BotCommandScopeChat(1), "ru"))
    assert tg.commands == {("chat", 1, "ru"): {"log": "Contacts"}}
    for name, language in (("Log", "ru"), ("log", "pt-br")):
        with pytest.raises(BadRequest):
            run(bot.set_my_commands([(name, "Contacts")], language_code=language))


def test_closed_chats(tg, bot, run):
    user = tg.user(2)
    with pytest.raises(Forbidden, match="initiate"):
        run(bot.send_message(2, "x"))
    user.block()
    with pytest.raises(Forbidden, match="blocked"):
        run(bot.send_message(2, "x"))
    user.unblock()
    run(bot.send_message(2, "x"))
    assert [u.my_chat_member.new_chat_member.status for u in run(bot.get_updates())] == ["kicked", "member"]


def test_files(tg, bot, run):
    user = tg.user(1)
    user.send_file("a.adi", b"log", media_group=7)
    user.send_file("b.adi", b"", size=20 * 2**20 + 1)
    user.send_sticker()
    user.send_photo(picture(9, 9))
    small, big, sticker, photo = (update.message for update in run(bot.get_updates()))
    assert sticker.sticker and photo.photo[0].width == 9
    assert run(run(small.document.get_file()).download_as_bytearray()) == b"log"
    with pytest.raises(BadRequest, match="too big"):
        run(big.document.get_file())
    sent = run(bot.send_photo(1, picture(50, 50)))
    run(bot.send_photo(1, sent.photo[0].file_id))
    run(bot.send_document(1, b"pdf", filename="диплом.pdf"))
    assert [message.uploaded for message in user.messages] == [True, False, True]
    assert user.messages[-1].file_name == "диплом.pdf"
    for wrong in (picture(5001, 5000), b"text", "unknown", small.document.file_id):
        with pytest.raises(BadRequest):
            run(bot.send_photo(1, wrong))
    with pytest.raises(BadRequest, match="no text"):
        run(sent.edit_text("x"))


def test_local_mode(run):
    with Telegram(local=True) as tg:
        bot = connect(tg, local_mode=True)
        run(bot.initialize())
        tg.user(1).send_file("a.adi", b"log", size=2**30)
        file = run(run(bot.get_updates())[0].message.document.get_file())
        assert Path(file.file_path).read_bytes() == b"log"
        run(bot.shutdown())


def test_inline(tg, bot, run):
    user = tg.user(1)
    user.inline("W1QAA")
    query = run(bot.get_updates())[0].inline_query
    article = telegram.InlineQueryResultArticle(
        "1", "T", telegram.InputTextMessageContent("<b>x</b>", "HTML")
    )
    with pytest.raises(BadRequest, match="duplicate"):
        run(query.answer([article, article]))
    run(query.answer([article], button=telegram.InlineQueryResultsButton("Go", start_parameter="go")))
    assert user.wait_for_inline().results[0]["text"] == "x"


def test_offsets_and_filter(tg, bot, run):
    run(bot.get_updates(allowed_updates=["message"]))
    user = tg.user(1).in_group(-5)
    user.send("a")
    user.edit("b")
    (first,) = run(bot.get_updates())
    assert run(bot.get_updates()) == (first,)
    assert (tg.pushed, tg.unconfirmed, first.message.chat.id) == (1, 1, -5)
    run(bot.get_updates(first.update_id + 1))
    assert tg.unconfirmed == 0


def test_the_earlier_poll_loses_unless_it_is_dead(tg):
    def poll():
        link = socket.create_connection(("127.0.0.1", httpx.URL(tg.url).port), timeout=20)
        before = tg.calls["getUpdates"]
        link.sendall(f"GET /bot{tg.token}/getUpdates?timeout=50 HTTP/1.1\r\nHost: x\r\n\r\n".encode())
        until(lambda: tg.calls["getUpdates"] > before)
        return link

    poll().close()
    with poll() as first, poll() as second:
        assert b" 409 " in first.recv(4096)
        tg.user(1).send("x")
        assert b" 200 " in second.recv(4096)
    assert len(tg.refusals) == 1


def test_webhook_retries(tg, bot, run):
    seen, codes = queue.Queue(), [200, 500]

    class Hook(BaseHTTPRequestHandler):
        def do_POST(self):
            update = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            seen.put((self.headers["X-Telegram-Bot-Api-Secret-Token"], update["message"]["text"]))
            self.send_response(codes.pop())
            self.end_headers()

    with HTTPServer(("127.0.0.1", 0), Hook) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        run(bot.set_webhook(f"http://127.0.0.1:{server.server_port}/", secret_token="s"))
        tg.user(1).send("x")
        assert [seen.get(timeout=20), seen.get(timeout=20)] == [("s", "x")] * 2
        until(lambda: not tg.unconfirmed)
        server.shutdown()
    with pytest.raises(Conflict, match="webhook"):
        run(bot.get_updates())
    run(bot.delete_webhook())
    assert run(bot.get_updates()) == ()


@pytest.mark.filterwarnings("ignore::telegram.warnings.PTBDeprecationWarning")
def test_faults(tg, bot, run):
    for code, error in (
        (502, NetworkError),
        (429, RetryAfter),
        ("drop", NetworkError),
        ("drop-after", NetworkError),
    ):
        tg.fail("sendMessage", code)
        with pytest.raises(error):
            run(bot.send_message(1, str(code)))
    assert [message.text for message in tg.user(1).messages] == ["drop-after"]
    tg.fail_randomly(1, seed=1)
    with pytest.raises((NetworkError, RetryAfter)):
        run(bot.get_me())
    tg.fail_randomly(0)
    run(bot.get_me())
    assert tg.refusals == []


@pytest.mark.parametrize(("chats", "wait"), [([1] * 4, 1), ([-1] * 21, 60), (range(1, 32), 1)])
def test_flood_limits(chats, wait):
    limits = Limits()
    for chat in chats[:-1]:
        limits.admit(chat, 0)
    with pytest.raises(Refusal) as refused:
        limits.admit(chats[-1], 0)
    assert refused.value.retry_after == wait
    limits.admit(chats[-1], wait)
