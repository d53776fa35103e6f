import base64
import shutil
import subprocess
import textwrap

import pytest
from hypothesis import given
from hypothesis import strategies as st

from halokey.errors import HalokeyError
from halokey.ssh.public_keys import read_public_key
from tests.ssh.made_up import ed25519, encoded
from tests.sshd import make_key

KEY = ed25519(1)
LINE = f"{KEY.kind} {KEY.encoded} Demo Süd\n"
BODY = "\n".join(textwrap.wrap(KEY.encoded, 64))
PUTTY = f'---- BEGIN SSH2 PUBLIC KEY ----\nComment: "Demo \\\nSüd"\n{BODY}\n---- END SSH2 PUBLIC KEY ----\n'


@pytest.mark.skipif(not shutil.which("ssh-keygen"), reason="there is no ssh-keygen")
@pytest.mark.parametrize("kind", ["ed25519 256", "ecdsa 256", "ecdsa 384", "ecdsa 521", "rsa 2048"])
def test_the_keys_of_openssh_have_its_fingerprints(tmp_path, kind):
    name, bits = kind.split()
    public = make_key(tmp_path / "key", "-t", name, "-b", bits)
    fingerprint = subprocess.check_output(["ssh-keygen", "-lf", public], text=True).split()[1]
    for content in (public.read_bytes(), subprocess.check_output(["ssh-keygen", "-ef", public])):
        assert read_public_key(content, "key").fingerprint == fingerprint
    with pytest.raises(HalokeyError, match="is a private key"):
        read_public_key((tmp_path / "key").read_bytes(), "key")


@pytest.mark.parametrize(
    "content",
    [
        LINE.encode(),
        LINE.encode("utf-8-sig"),
        LINE.replace("\n", "\r\n").encode("utf-16"),
        LINE.encode("cp1252"),
        LINE.replace(" ", "\xa0").encode(),
        f"Hello,\n\n> {KEY.kind}\n> {BODY} Demo Süd\n\nGreetings".encode(),
        f'command="sh",pty {LINE}'.encode(),
        PUTTY.replace("\n", "\r\n").encode(),
    ],
)
def test_a_key_as_people_send_it(content):
    assert f"{read_public_key(content, 'key')}\n" == LINE


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "holds no public key"),
        (LINE + " " * 20_000, "holds no public key"),
        (LINE * 2, "several keys"),
        (f"{KEY.kind} {KEY.encoded[:-4]}", "incomplete"),
        (f"ssh-rsa {KEY.encoded}", "garbled"),
        (f"ssh-ed25519 {encoded(b'ssh-ed25519', bytes(31))}", "garbled"),
        (PUTTY.replace(KEY.encoded[-4:] + "\n", ""), "incomplete"),
        (f"ssh-dss {encoded(b'ssh-dss')}", r"not taken \(ssh-dss\)"),
        (f"ssh-ed25519-cert-v01@openssh.com {KEY.encoded}", "not taken"),
        ("ssh-rsa " + encoded(b"ssh-rsa", b"\1\0\1", b"\xff" * 128), "has 1024 bits"),
        ("PuTTY-User-Key-File-3: ssh-ed25519\n", "is a private key"),
    ],
    ids=lambda text: text[:20],
)
def test_what_is_no_usable_key_is_refused_with_the_cause(text, cause):
    with pytest.raises(HalokeyError, match=cause):
        read_public_key(text.encode(), "key")


@given(st.integers(0, len(LINE)), st.binary(max_size=4), st.integers(0, 4), st.sampled_from([LINE, PUTTY]))
def test_a_garbled_key_is_refused_or_still_a_whole_key(place, inserted, removed, text):
    content = text.encode()
    try:
        key = read_public_key(content[:place] + inserted + content[place + removed :], "key")
    except HalokeyError:
        return
    assert (key.kind, len(base64.b64decode(key.encoded)), str(key).isprintable()) == (KEY.kind, 51, True)
