#define CATCH_CONFIG_RUNNER
#include "common/catch.hpp"

// NOLINTNEXTLINE(bugprone-exception-escape): Catch2's own main is the same.
int main(int argc, char** argv) { return Catch::Session().run(argc, argv); }
