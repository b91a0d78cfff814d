#!/usr/bin/env python3
"""Serves the web page of Petals, from the folder that this file is in, to every machine in the room."""

import argparse
import functools
import http.server
from pathlib import Path


class Handler(http.server.SimpleHTTPRequestHandler):
    # On Windows, Python takes these from the registry, where .js is often plain text, which no browser will run.
    extensions_map = {
        ".html": "text/html",
        ".js": "text/javascript",
        ".wasm": "application/wasm",
        ".svg": "image/svg+xml",
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("port", type=int, nargs="?", default=8000)
    parser.add_argument("--bind", default="", metavar="ADDRESS", help="127.0.0.1 serves only this machine")
    arguments = parser.parse_args()
    handler = functools.partial(Handler, directory=str(Path(__file__).resolve().parent))
    try:
        with http.server.ThreadingHTTPServer((arguments.bind, arguments.port), handler) as server:
            print(f"Open http://localhost:{server.server_port}/ in a browser. Ctrl+C stops the server.", flush=True)
            server.serve_forever()
    except (OSError, OverflowError) as error:
        parser.exit(1, f"Cannot serve on port {arguments.port}: {error}\n")
    except KeyboardInterrupt:
        pass


if __name__ == "__main__":
    main()
