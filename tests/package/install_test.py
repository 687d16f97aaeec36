"""cmake --install, then the programs, their manuals and find_package from a prefix that has been moved."""

import re
import shutil
import unittest

from outside import BUILD, CMAKE, PROGRAMS, SOURCE, OutsideTest, cached

MORE_TARGETS = """
add_executable(cancel cancel.cpp)
target_link_libraries(cancel PRIVATE uniga::uniga MPI::MPI_CXX)
add_executable(order order.cpp)
target_link_libraries(order PRIVATE uniga::uniga MPI::MPI_CXX)
"""


def order_example(prefix):
    """The manual's lines for order as a program. It includes every header, to see that each is complete."""
    page = (SOURCE / "docs/library.md").read_text()
    lines = page.partition("## With order\n\n```cpp\n")[2].partition("```")[0]
    headers = ["iostream", *(f"uniga/{path.name}" for path in sorted(prefix.glob("include/uniga/*.hpp")))]
    return "".join(f"#include <{header}>\n" for header in headers) + f"int main() {{\n{lines}}}\n"


class Installed(OutsideTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.call(CMAKE, "--install", BUILD, "--prefix", cls.home / "first")
        cls.prefix = (cls.home / "first").rename(cls.home / "moved")

    def test_programs_run(self):
        self.check_programs(self.prefix)

    def test_presets_are_the_installed_ones(self):
        (self.prefix / "share/uniga/configs/site.ini").write_text("seed = 4711\ngenerations = 1\n")
        instance = self.prefix / "share/uniga/examples/instance.txt"
        self.call(self.prefix / "bin/uniga-islands", "--config", "site", "--output", "site.json", instance)
        self.assertRegex((self.home / "site.json").read_text(), r'"seed": ?4711')

    def test_manual_and_completion_know_every_flag(self):
        for program in PROGRAMS:
            with self.subTest(program):
                usage = self.call(self.prefix / "bin" / program, "--help").stdout
                flags = set(re.findall(r"^ +(?:-\w, )?(--[a-z-]+)", usage, re.MULTILINE))
                self.assertIn("--help", flags)
                manual = (self.prefix / f"share/man/man1/{program}.1").read_text().replace("\\-", "-")
                self.assertLessEqual(flags, set(re.findall("--[a-z-]+", manual)))
                self.assertLessEqual(flags, set(self.complete(program, "--")))
                self.assertEqual(self.complete(program, "--vers"), ["--version"])

    def complete(self, program, word):
        script = """source "$0"; read -r _ function _ < <(complete -p "$1" | grep -o -- '-F .*')
            COMP_WORDS=("$1" "$2") COMP_CWORD=1; "$function" "$1" "$2" "$1"; echo "${COMPREPLY[@]}" """
        completion = self.prefix / "share/bash-completion/completions" / program
        return self.call("bash", "-c", script, completion, program, word).stdout.split()

    @unittest.skipUnless(shutil.which("groff"), "groff is missing")
    def test_manuals_are_valid_roff(self):
        pages = [self.prefix / f"share/man/man1/{program}.1" for program in PROGRAMS]
        for page in pages:
            self.assertEqual(self.call("groff", "-man", "-Tutf8", "-ww", "-z", page).stderr, "")

    def test_find_package(self):
        project = shutil.copytree(self.prefix / "share/uniga/examples/library", self.home / "project")
        shutil.copy(SOURCE / "tests/package/cancel.cpp", project)
        (project / "order.cpp").write_text(order_example(self.prefix))
        with (project / "CMakeLists.txt").open("a") as file:
            file.write(MORE_TARGETS)
        build = self.home / "build"
        compiler = f"-DCMAKE_CXX_COMPILER={cached(BUILD, 'CMAKE_CXX_COMPILER')}"
        generator = cached(BUILD, "CMAKE_GENERATOR")
        self.call(CMAKE, "-S", project, "-B", build, "-G", generator, compiler, f"-Duniga_ROOT={self.prefix}")
        self.call(CMAKE, "--build", build)
        self.assertIn(str(self.prefix), self.call("ldd", build / "solve").stdout)
        self.check_examples(build)
        tardiness, *starts = self.call(build / "order").stdout.split()
        self.assertEqual((tardiness, len(starts)), ("0", 3))
        self.assertEqual(
            sorted(self.mpirun(3, build / "cancel").stdout.splitlines()),
            [
                "rank 0 of 2 cancelled informed valid",
                "rank 1 of 2 cancelled silent valid",
                "rank 2 of 1 cancelled informed valid",
            ],
        )

    def test_the_manual_shows_the_examples_as_they_are(self):
        page = (SOURCE / "docs/library.md").read_text()
        for example in ["solve.cpp", "solve_file.cpp", "solve_mpi.cpp"]:
            self.assertIn((SOURCE / "examples/library" / example).read_text(), page)


if __name__ == "__main__":
    unittest.main()
