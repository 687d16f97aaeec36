"""One more build of the project, as unlike the main one as can be, since each build costs minutes: through
FetchContent from a git URL, by the other compiler, without Clp or MPI, without root, against a user's
prefix."""

import json
import os
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

from outside import BUILD, CMAKE, SOURCE, OutsideTest, cached

NOBODY = 65534
PROJECT_FILES = ["CMakeLists.txt", "CITATION.cff", "LICENSE", "README.md"]
PROJECT_FOLDERS = ["cmake", "configs", "docs", "examples", "include", "slurm", "src"]
USERS_LIBRARIES = ["libfmt-dev", "libfmt[0-9]*", "nlohmann-json3-dev"]


def other_compiler():
    is_clang = "clang" in subprocess.check_output(
        [cached(BUILD, "CMAKE_CXX_COMPILER"), "--version"], text=True
    )
    return shutil.which("g++" if is_clang else "clang++")


class Fetched(OutsideTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.repository, cls.libraries = cls.home / "uniga", cls.home / "libraries"
        cls.build, cls.prefix = cls.home / "build", cls.home / "installed"
        cls.copy_project()
        cls.copy_libraries()
        if os.getuid() == 0:
            cls.call("chown", "-R", f"{NOBODY}:{NOBODY}", cls.home)
            cls.as_user = ["setpriv", f"--reuid={NOBODY}", f"--regid={NOBODY}", "--clear-groups"]
        cls.as_user = [*cls.as_user, "env", "-u", "TMPDIR", "-u", "XDG_CONFIG_HOME", f"HOME={cls.home}"]

        git = ["git", "-C", cls.repository, "-c", "user.name=test", "-c", "user.email=test@localhost"]
        cls.call(*git, "init", "--initial-branch=main")
        cls.call(*git, "add", ".")
        cls.call(*git, "commit", "--message=Snapshot")
        cls.configure_log = cls.configure()
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", min(8, len(os.sched_getaffinity(0))))
        cls.call(CMAKE, "--build", cls.build, "--parallel", jobs)
        cls.call(CMAKE, "--install", cls.build, "--prefix", cls.prefix)

    @classmethod
    def copy_project(cls):
        """The files as they are now, committed or not."""
        for name in PROJECT_FOLDERS:
            shutil.copytree(SOURCE / name, cls.repository / name)
        for name in PROJECT_FILES:
            shutil.copy(SOURCE / name, cls.repository)

    @classmethod
    def copy_libraries(cls):
        """As if the user had unpacked the packages at home."""
        known = cls.call(
            "dpkg-query", "--show", "--showformat=${db:Status-Status} ${Package}\n", *USERS_LIBRARIES
        )
        packages = [line.split()[1] for line in known.stdout.splitlines() if line.startswith("installed")]
        for name in cls.call("dpkg", "--listfiles", *packages).stdout.splitlines():
            if name.startswith("/usr/") and os.path.isfile(name):
                copy = cls.libraries / Path(name).relative_to("/usr")
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(name, copy, follow_symlinks=False)

    @classmethod
    def configure(cls):
        settings = {
            "CMAKE_CXX_COMPILER": other_compiler(),
            "CMAKE_BUILD_TYPE": "Debug",
            "CMAKE_CXX_FLAGS_DEBUG": "-O0",
            "CMAKE_PREFIX_PATH": cls.libraries,
            "UNIGA_GIT_URL": cls.repository.as_uri(),
            "UNIGA_WITH_CLP": "OFF",
            "UNIGA_WITH_MINIZIP": "OFF",
            "UNIGA_WITH_MPI": "OFF",
            "UNIGA_BUILD_PROGRAMS": "ON",
            "UNIGA_INSTALL": "ON",
            "UNIGA_WERROR": cached(BUILD, "UNIGA_WERROR"),
        }
        flags = [f"-D{name}={value}" for name, value in settings.items()]
        project = cls.repository / "examples/library"
        return cls.call(
            CMAKE, "-S", project, "-B", cls.build, "-G", cached(BUILD, "CMAKE_GENERATOR"), *flags
        ).stdout

    def test_the_library_solves(self):
        self.check_examples(self.build, mpi=False)

    def test_the_programs_run(self):
        self.check_programs(self.prefix, mpi=False)
        self.assertNotIn("libmpi", self.call("ldd", self.prefix / "bin/uniga-islands").stdout)
        self.assertFalse((self.prefix / "include/uniga/mpi.hpp").exists())

    def test_the_users_libraries_are_built_against_and_found_when_installed(self):
        self.assertNotEqual((self.prefix / "bin/uniga-islands").stat().st_uid, 0)
        self.assertTrue(cached(self.build, "nlohmann_json_DIR").startswith(str(self.libraries)))
        self.assertRegex(
            self.call("ldd", self.prefix / "bin/uniga-islands").stdout, f"libfmt.* => {self.libraries}"
        )

    def test_without_clp_it_says_what_it_lacks_and_still_proves(self):
        self.assertIn("without COIN-OR Clp", self.configure_log)
        solver = self.prefix / "bin/uniga-islands"
        self.assertNotIn("libClp", self.call("ldd", solver).stdout)
        (self.home / "small.txt").write_text("speeds 2 3 7\njobs 12 18 6 24 9 31 44 27\n")
        done = self.call(solver, "--time-limit", 300, "--output", "small.json", "small.txt")
        self.assertIn("Clp", done.stderr)
        self.assertEqual(json.loads((self.home / "small.json").read_text())["status"], "optimal")
        self.call(self.prefix / "bin/uniga-verify", "small.txt", "small.json")


if __name__ == "__main__":
    if not (other_compiler() and shutil.which("git") and shutil.which("dpkg")):
        print(
            "Skipped: the second build needs git, both g++ and clang++, and the libraries as Debian packages"
        )
        sys.exit(77)
    unittest.main()
