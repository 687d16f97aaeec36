uniga_add_part(drivers
  SOURCES
    drive.cpp shard.cpp study.cpp study_runs.cpp
    deadline/backward_fit.cpp deadline/best_count.cpp deadline/fewest_machines.cpp deadline/first_answer.cpp
    deadline/first_fit.cpp deadline/machine_count.cpp deadline/machine_sets.cpp deadline/refusal.cpp deadline/trials.cpp
    replan/begun_jobs.cpp replan/matching.cpp replan/replan.cpp
  USES islands generate report stats LIBRARIES fmt::fmt)

if(UNIGA_WITH_MPI)
  target_sources(uniga_drivers PRIVATE solve_mpi.cpp)
endif()

# uniga-verify needs only these two. Compiled on their own, they do not make it load MPI.
set_source_files_properties(shard.cpp deadline/machine_count.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
