"""Carries python-telegram-bot's requests over aiohttp.

Its own client goes through every open connection for each request, which under load takes more processor time
than all the rest of an answer.
"""

import ssl
from typing import Any
from urllib.parse import urlsplit

import certifi
from aiohttp import (
    ClientError,
    ClientResponseError,
    ClientSession,
    ClientTimeout,
    DummyCookieJar,
    FormData,
    TCPConnector,
)
from aiohttp_socks import ProxyConnectionError, ProxyConnector, ProxyError, ProxyTimeoutError
from telegram.error import NetworkError, TimedOut
from telegram.request import BaseRequest, RequestData

from bot.text import Refusal, _

ANSWER_SECONDS = 30.0
_CONNECT_SECONDS = 15
# For a whole request, so that an upload that has stalled ends too.
_LONGEST_SECONDS = 600


def _check(proxy: str) -> None:
    try:
        address = urlsplit(proxy)
        port = address.port if address.scheme == "socks5" else address.port or 80
        is_sound = address.scheme in ("http", "https", "socks5") and address.hostname and port
    except ValueError:
        is_sound = False
    if not is_sound:
        raise Refusal(_("AWARDBOT_PROXY must look like http://host:3128 or socks5://host:1080."))


def _body(request: RequestData) -> dict[str, Any]:
    if not request.contains_files:
        return {"json": request.parameters}
    # Telegram would show a file's name with its percent signs.
    form = FormData(request.json_parameters, quote_fields=False, default_to_multipart=True)
    for field, (name, content, kind) in request.multipart_data.items():
        form.add_field(field, content, filename=name, content_type=kind)
    return {"data": form}


class Transport(BaseRequest):
    _session: ClientSession

    def __init__(self, connections: int, proxy: str | None) -> None:
        if proxy:
            _check(proxy)
        self._connections = connections
        self._proxy = proxy

    @property
    def read_timeout(self) -> float:
        return ANSWER_SECONDS

    async def initialize(self) -> None:
        # Python on macOS and in small images comes with no authorities of its own.
        trust = ssl.create_default_context()
        trust.load_verify_locations(certifi.where())
        if self._proxy and self._proxy.lower().startswith("socks5"):
            # The proxy looks the name up: where Telegram is blocked, its name often is too.
            socks = ProxyConnector.from_url(self._proxy, rdns=True, limit=self._connections, ssl=trust)
            self._session = ClientSession(connector=socks, cookie_jar=DummyCookieJar())
        else:
            direct = TCPConnector(limit=self._connections, ssl=trust)
            self._session = ClientSession(connector=direct, cookie_jar=DummyCookieJar(), proxy=self._proxy)

    async def shutdown(self) -> None:
        await self._session.close()

    async def do_request(
        self,
        url: str,
        method: str,
        request_data: RequestData | None = None,
        read_timeout: object = None,
        *_timeouts: object,
        **_named: object,
    ) -> tuple[int, bytes]:
        patience = read_timeout if isinstance(read_timeout, int | float) else ANSWER_SECONDS
        timeout = ClientTimeout(_LONGEST_SECONDS, sock_connect=_CONNECT_SECONDS, sock_read=patience)
        body = _body(request_data) if request_data else {}
        try:
            async with self._session.request(method, url, timeout=timeout, **body) as response:
                return response.status, await response.read()
        except (TimeoutError, ProxyTimeoutError):
            raise TimedOut from None
        except ClientResponseError as error:
            # Its own words quote the address, with the token or the proxy's password.
            raise NetworkError(f"{error.status} {error.message}") from None
        except (ClientError, OSError, EOFError, ProxyError, ProxyConnectionError) as error:
            raise NetworkError(f"{type(error).__name__}: {error}") from None
