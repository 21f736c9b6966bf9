"""A loopback server that behaves like MONITOR, and misbehaves on request."""

import gzip
import hashlib
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def answer(self, status, body=b"", cut_at=None, **headers):
        self.server.log.append((self.path.rsplit("/", 1)[-1], status, len(body[:cut_at])))
        self.send_response(status)
        for name, value in ({"Content_Length": len(body)} | headers).items():
            if value is not None:
                self.send_header(name.replace("_", "-"), str(value))
        self.end_headers()
        self.wfile.write(body[:cut_at])

    def do_GET(self):
        path = self.server.root / self.path.lstrip("/")
        script = self.server.scripts.get(path.name)
        trouble = script.pop(0) if script else {}
        time.sleep(trouble.get("stall", 0))
        if "status" in trouble:
            return self.answer(trouble["status"], **trouble.get("headers", {}))
        if not path.is_file():
            is_known_folder = path.parent.name in ("FinM", "FinM2026", "Rozvaha", "ZiskZtraty")
            return self.answer(404) if is_known_folder else self.answer(200, b"<!DOCTYPE html><html>MONITOR</html>")
        body = path.read_bytes()
        etag = f'"{hashlib.md5(body).hexdigest()}"' if self.server.sends_etags else None
        if etag and self.headers["If-None-Match"] == etag:
            return self.answer(304)
        if etag and self.headers["Range"] and self.headers["If-Range"] == etag:
            start = int(self.headers["Range"].removeprefix("bytes=").rstrip("-"))
            span = f"bytes {start}-{len(body) - 1}/{len(body)}"
            return self.answer(206, body[start:], trouble.get("cut_at"), ETag=etag, Content_Range=span)
        if path.suffix == ".xml" and "gzip" in self.headers["Accept-Encoding"]:
            return self.answer(200, gzip.compress(body), trouble.get("cut_at"), ETag=etag, Content_Encoding="gzip")
        return self.answer(200, body, trouble.get("cut_at"), ETag=etag)


@contextmanager
def serve(root):
    """`scripts` maps a file's name to the troubles of its next requests, and `log` lists (name, status, bytes)."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.root, server.scripts, server.log, server.sends_etags = root, {}, [], True
    server.url = f"http://127.0.0.1:{server.server_port}"
    server.handle_error = lambda *_: None  # Clients hang up on purpose.
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    try:
        yield server
    finally:
        server.shutdown()
        server.server_close()
