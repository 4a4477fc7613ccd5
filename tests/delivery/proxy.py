"""A proxy on loopback, HTTP or SOCKS5, that leads to one port whatever it is asked for."""

import select
import socket
import threading
from contextlib import contextmanager, suppress
from socketserver import BaseRequestHandler, ThreadingTCPServer


class _Relay(BaseRequestHandler):
    def handle(self):
        client = self.request
        with suppress(OSError), socket.create_connection(("127.0.0.1", self.server.target)) as server:
            if client.recv(1, socket.MSG_PEEK) == b"\5":
                for answer in (b"\5\0", b"\5\0\0\1" + bytes(6)):
                    client.recv(1024)
                    client.sendall(answer)
            while True:
                for source in select.select([client, server], [], [])[0]:
                    if not (data := source.recv(2**16)):
                        return
                    (server if source is client else client).sendall(data)


@contextmanager
def proxy_to(port):
    """Gives the proxy's own port."""
    with ThreadingTCPServer(("127.0.0.1", 0), _Relay) as proxy:
        proxy.target, proxy.daemon_threads = port, True
        threading.Thread(target=proxy.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield proxy.server_address[1]
        finally:
            proxy.shutdown()
