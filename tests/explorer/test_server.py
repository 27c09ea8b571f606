import json
import signal
import socket
import subprocess
import sys
from http.client import HTTPConnection
from urllib.parse import quote, urlsplit

import pytest


def get(url, path="/", method="GET", **headers):
    connection = HTTPConnection(urlsplit(url).netloc, timeout=60)
    connection.request(method, path, headers={name.replace("_", "-"): v for name, v in headers.items()})
    with connection.getresponse() as response:
        return response.status, response.read().decode()


def test_only_its_own_name_and_page_are_answered(server):
    host, port = server.socket.getsockname()
    assert host == "127.0.0.1"
    for headers, status in [
        ({}, 200),
        ({"Host": f"localhost:{port}", "Origin": f"http://localhost:{port}"}, 200),
        ({"Sec_Fetch_Site": "cross-site", "Sec_Fetch_Dest": "document"}, 200),
        ({"Sec_Fetch_Site": "cross-site", "Sec_Fetch_Dest": "image"}, 403),
        ({"Host": f"other.invalid:{port}"}, 403),
        ({"Host": "127.0.0.1"}, 403),
        ({"Origin": "http://other.invalid"}, 403),
        ({"Origin": "null"}, 403),
    ]:
        assert get(server.url, **headers)[0] == status, headers


def test_no_request_names_a_file(server, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.txt").write_text("Hidden -> Away")
    for name in ("mine.txt", str(tmp_path / "mine.txt")):
        assert get(server.url, "/" + quote(name))[0] == 404
        assert "Hidden" not in get(server.url, "/?graph=" + quote(name))[1]


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("graph=", "it is empty"),
        ("graph=no+vertices", "no vertex"),
        ("graph=A--B", "undirected"),
        ("graph=paper:none", "the figures are control"),
        ("graph=" + ",".join(map(str, range(25))), "at most 24 vertices"),
        ("graph=" + ",".join(f"{a}->{b}" for a in range(10) for b in range(10)), "has 10 and 90"),
        ("graph=" + "A" * 4001, "over 4,000 characters"),
        ("graph=%FF", "not UTF-8"),
        ("x=Q", "is not a vertex"),
        ("x=Y&given=Y", "only one of"),
        ("view=none", "view is one of paths"),
        ("step=-1", "whole number"),
        ("color=red", "has no part"),
        ("&".join(f"do{i}=Y" for i in range(41)), "at most 40 experiments"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_address_gets_its_message_and_the_first_graph(server, query, message):
    status, page = get(server.url, "/?" + query)
    assert status == 400 and message in page and 'data-address="/?graph=paper:virtual-edge"' in page


def test_requests_are_small(server):
    assert get(server.url, "/?graph=" + "A" * 40_000)[0] == 414
    assert get(server.url, method="POST")[0] == 501


def test_the_command_serves_until_ctrl_c(tmp_path):
    (tmp_path / "mine.csv").write_text("source,target\nrain,wet grass\n")
    command = [sys.executable, "-m", "cycexp_ref", "explore", tmp_path / "mine.csv", "--port", "0"]
    with subprocess.Popen(
        [*command, "--no-browser", "--json"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A job in the background inherits an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        try:
            url = json.loads(process.stdout.readline())["url"]
            # Browsers open connections ahead of need.
            with socket.create_connection(("127.0.0.1", urlsplit(url).port)):
                assert "rain → wet grass" in get(url)[1]
                process.send_signal(signal.SIGINT)
                assert process.wait(20) == 130
            assert "Traceback" not in process.stderr.read()
        finally:
            process.kill()


def test_the_command_refuses_before_it_serves(cycexp, server):
    for arguments, message in [
        (["--port", server.server_address[1]], "give another --port"),
        (["->".join(map(str, range(25)))], "at most 24 vertices"),
        (["missing.csv"], "no such file"),
    ]:
        result = cycexp("explore", "--no-browser", *arguments)
        assert result.exit_code == 2 and message in result.stderr and not result.stdout
