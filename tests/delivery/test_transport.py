import asyncio
from functools import partial

import pytest
from telegram import Bot
from telegram.error import NetworkError

from bot.delivery.transport import Transport
from tests.delivery.support import free_port


async def through(transport, attempt):
    await transport.initialize()
    try:
        return await attempt()
    finally:
        await transport.shutdown()


def test_a_file_keeps_its_name_and_caption_in_any_script(telegram):
    telegram.subscribe([20])
    transport = Transport(1, None)
    bot = Bot(telegram.token, f"{telegram.url}/bot", request=transport)
    sending = partial(bot.send_document, 20, b"\0\xff", "Año 📻", filename="мой лог 1.adi")
    sent = asyncio.run(through(transport, sending))
    assert (sent.document.file_name, sent.document.file_size, sent.caption) == ("мой лог 1.adi", 2, "Año 📻")


@pytest.mark.parametrize("scheme", ["http", "socks5"])
@pytest.mark.parametrize("listens", [True, False])
def test_a_proxy_that_refuses_is_a_network_error_that_tells_no_secret(scheme, listens):
    async def refuse(_reader, writer):
        writer.write(b"HTTP/1.1 407 Proxy Authentication Required\r\nContent-Length: 0\r\n\r\n")
        await asyncio.sleep(0.05)
        writer.close()

    async def attempt():
        async with await asyncio.start_server(refuse, "127.0.0.1", 0) as server:
            port = server.sockets[0].getsockname()[1] if listens else free_port()
            transport = Transport(1, f"{scheme}://user:sesame@127.0.0.1:{port}")
            url = f"https://127.0.0.1:{port}/bot1:token/getMe"
            await through(transport, lambda: transport.do_request(url, "POST"))

    with pytest.raises(NetworkError) as failure:
        asyncio.run(attempt())
    assert "sesame" not in failure.value.message
    assert "token" not in failure.value.message
