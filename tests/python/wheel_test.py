"""A wheel from a git URL, repaired by auditwheel, in a new environment far from the checkout."""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from solver_case import ROOT

PATH = f"{Path(sys.executable).parent}:{os.environ['PATH']}"  # With patchelf.
# What every Linux that pip knows has.
SYSTEM_LIBRARIES = (
    "linux-vdso",
    "ld-linux",
    "libc.",
    "libm.",
    "libstdc++.",
    "libgcc_s.",
    "libz.",
    "libexpat.",
    "libmvec.",
)


class Wheel(unittest.TestCase):
    def call(self, *words, path=PATH):
        environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"} | {
            "PATH": path
        }
        done = subprocess.run(
            list(map(str, words)), cwd=self.home, env=environment, capture_output=True, text=True
        )
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_it_needs_nothing_of_the_system_and_keeps_the_lp(self):
        self.home = Path(tempfile.mkdtemp(prefix="uniga-wheel-"))
        self.addCleanup(shutil.rmtree, self.home)
        ignored = shutil.ignore_patterns("build*", ".*", "tests", "__pycache__")
        source = shutil.copytree(ROOT, self.home / "source", ignore=ignored)
        git = "git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@localhost"
        for step in ["init"], ["add", "."], ["commit", "--message=Snapshot"]:
            self.call(*git, *step)
        # Unoptimised, it builds in half the time.
        self.call(
            sys.executable,
            "-m",
            "pip",
            "wheel",
            f"git+{source.as_uri()}",
            "--config-settings=cmake.define.CMAKE_CXX_FLAGS_RELEASE=-O0",
        )
        self.call(sys.executable, "-m", "auditwheel", "repair", *self.home.glob("uniga-*.whl"))
        shutil.rmtree(source)
        self.call(sys.executable, "-m", "venv", "new")
        tools = self.home / "new/bin"
        self.call(tools / "pip", "install", "--no-index", *self.home.glob("wheelhouse/*.whl"))

        package = next(self.home.glob("new/lib/*/site-packages/uniga"))
        for binary in *package.glob("*.so"), *package.glob("bin/*"):
            for line in self.call("ldd", binary).splitlines():
                self.assertTrue("uniga.libs" in line or any(name in line for name in SYSTEM_LIBRARIES), line)
        self.assertTrue((package / "py.typed").exists())
        script = "import uniga; print(uniga.has_lp, uniga.solve([3, 3, 2], [1, 2], config='paper').makespan)"
        self.assertEqual(self.call(tools / "python", "-c", script, path=str(tools)), "True 3\n")
        for words in [
            ("uniga-generate", "-o", "a.txt"),
            ("uniga-islands", "a.txt", "--config", "paper", "-o", "a.json", "-o", "a.xlsx"),
            ("uniga-verify", "a.txt", "a.json"),
            ("uniga-experiment", "--machines", 2, "--jobs", 5),
        ]:
            self.call(*words, path=str(tools))


if __name__ == "__main__":
    unittest.main()
