# The option table. Programs that never run under MPI link only this.
uniga_add_part(cli COLD
  SOURCES config_flag.cpp flag.cpp manual.cpp parser.cpp program.cpp shared_flags.cpp words.cpp
  USES read LIBRARIES Boost::program_options)
target_compile_definitions(uniga_cli PRIVATE UNIGA_VERSION="${PROJECT_VERSION}")

uniga_add_part(parallel_cli COLD SOURCES parallel_program.cpp USES cli drivers)

# What uniga-islands shares with the Python package.
uniga_add_part(solver_cli COLD
  SOURCES solver/command.cpp solver/outputs.cpp solver/progress_log.cpp solver/request.cpp
  USES cli drivers write LIBRARIES fmt::fmt)

uniga_add_program(uniga-islands SOURCES solver/main.cpp solver/signals.cpp LIBRARIES uniga_parallel_cli uniga_solver_cli)

uniga_add_program(uniga-generate SOURCES generate_main.cpp LIBRARIES uniga_cli uniga_generate)
uniga_add_program(uniga-verify SOURCES verify_main.cpp LIBRARIES uniga_cli uniga_verify)

# What uniga-experiment shares with the Python package.
uniga_add_part(study_cli COLD
  SOURCES experiment/flags.cpp experiment/outputs.cpp experiment/request.cpp
  USES cli drivers write)

uniga_add_program(uniga-experiment SOURCES experiment/main.cpp LIBRARIES uniga_parallel_cli uniga_study_cli fmt::fmt)
