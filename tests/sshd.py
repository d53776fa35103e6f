"""An OpenSSH server and client on 127.0.0.1, with keys and configuration of their own in one folder."""

import getpass
import os
import shutil
import socket
import subprocess
import time
from pathlib import Path

from halokey.ssh.grants import Grant, Role
from halokey.ssh.keys_file import KeysFile
from halokey.ssh.public_keys import read_public_key
from tests.terminal import PATIENCE, Terminal

SSHD = shutil.which("sshd", path=os.pathsep.join([os.environ.get("PATH", ""), "/usr/sbin"]))

# It takes far more of the client's environment than a server should, to show that halokey does not.
_SERVER = """
ListenAddress 127.0.0.1:{port}
HostKey "{folder}/host"
AuthorizedKeysFile "{folder}/authorized_keys"
PidFile none
StrictModes no
UsePAM no
AuthenticationMethods publickey
PermitUserRC no
MaxStartups 100
SetEnv "HOME={folder}"
AcceptEnv LANG LC_* NO_COLOR HALOKEY_* _HALOKEY_* PYTHON* TEXTUAL* *PAGER COLUMNS LINES
Subsystem sftp internal-sftp
"""
_CLIENT = """
Host centre
    HostName 127.0.0.1
    Port {port}
    User {user}
    UserKnownHostsFile "{folder}/known_hosts"
    GlobalKnownHostsFile none
    StrictHostKeyChecking yes
    UpdateHostKeys no
    KexAlgorithms curve25519-sha256
    IdentitiesOnly yes
    IdentityAgent none
    BatchMode yes
    LogLevel ERROR
"""


def make_key(path, *options):
    """Returns the file of the public half."""
    command = ["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-C", "made-up", "-f", path, *options]
    subprocess.run(command, check=True)
    return path.with_name(f"{path.name}.pub")


class Server:
    def __init__(self, folder):
        self.folder = folder
        self.keys = KeysFile(folder / "authorized_keys")
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        values = {"folder": folder, "port": self.port, "user": getpass.getuser()}
        (folder / "sshd_config").write_text(_SERVER.format(**values))
        (folder / "ssh_config").write_text(_CLIENT.format(**values))
        (folder / "known_hosts").write_text(
            f"[127.0.0.1]:{self.port} {make_key(folder / 'host').read_text()}"
        )

    def __enter__(self):
        if os.geteuid() == 0:  # As root, Debian's sshd insists on this empty folder.
            Path("/run/sshd").mkdir(0o755, exist_ok=True)
        log = self.folder / "sshd.log"
        log.touch()
        self._process = subprocess.Popen([SSHD, "-D", "-f", self.folder / "sshd_config", "-E", log])
        deadline = time.monotonic() + PATIENCE
        while "Server listening" not in log.read_text():
            assert self._process.poll() is None, log.read_text()
            assert time.monotonic() < deadline
            time.sleep(0.01)
        return self

    def __exit__(self, *details):
        self._process.terminate()
        self._process.wait()

    def client(self):
        """Someone with a new key, which is not yet admitted."""
        return Client(self, make_key(self.folder / f"client-{len(list(self.folder.glob('*.pub')))}"))

    def admit(self, who, store):
        client = self.client()
        self.keys.add(Grant(Role.parse(str(who)), client.key, store.resolve()))
        return client


class Client:
    def __init__(self, server, public_file):
        self.public_file = public_file
        self.key = read_public_key(public_file.read_bytes(), public_file.name)
        self.options = ["-F", str(server.folder / "ssh_config"), "-i", str(public_file.with_suffix(""))]

    def command(self, *options, env=None):
        sent = " ".join(f'"{name}={value}"' for name, value in (env or {}).items())
        return ["ssh", *self.options, *(["-o", f"SetEnv {sent}"] if sent else []), *options, "centre"]

    def run(self, asked="", given=b"", *, options=(), env=None):
        command = [*self.command("-T", *options, env=env), *(["--", asked] if asked else [])]
        return subprocess.run(command, input=given, capture_output=True, timeout=PATIENCE)

    def log_in(self, *, env=None, term="xterm-256color", size=(80, 24)):
        return Terminal(command=self.command(env=env), env={"TERM": term}, size=size)

    def processes(self):
        """The ids of the programs that run for this key, on Linux."""
        found = []
        for path in Path("/proc").glob("[0-9]*/cmdline"):
            try:
                if self.key.fingerprint.encode() in path.read_bytes().split(b"\0"):
                    found.append(int(path.parent.name))
            except OSError:
                continue
        return found
