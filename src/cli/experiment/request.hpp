#pragma once

#include "cli/program.hpp"
#include "drivers/study.hpp"
#include "ga/variant.hpp"
#include "uniga/read.hpp"

namespace uniga {

/// The command line of uniga-experiment.
struct StudyRequest {
  std::string jobs;
  std::string instances;
  ReadOptions read;  ///< Without `instances`, `read.machines` holds the counts of machines to generate.
  std::uint64_t replications = 2;
  std::uint64_t optimum_generations = 200;
  std::optional<Work> work;
  Options options{.variants = paper_variants(), .algorithm = Algorithm::paper};
  std::vector<std::string> outputs;
  std::string export_folder;
  bool quiet = false;
};

Program study_program(StudyRequest& request);

/// The paper gives neither its population nor its number of generations. These show an allocation effect of
/// about the size that it reports.
inline constexpr std::uint32_t kStudyPopulation = 50;
inline constexpr std::uint64_t kStudyGenerations = 5;
/// For the other algorithms. The memetic GA needs 12 to fill its population and breed as many offspring.
inline constexpr std::uint64_t kOtherStudyGenerations = 20;

/// Checks the request, fills in its automatic choices and reads its instances. `log` hears what was read, and
/// the readers' warnings are added to `warnings`. Throws InputError.
StudyPlan make_plan(StudyRequest& request, const std::function<void(const std::string&)>& log,
                    std::vector<std::string>& warnings);

/// After make_plan(): a command that repeats the study, with the values that affect it spelled out. It is
/// empty if the study has operators of the caller's own, as no command can name them.
std::string study_command(StudyRequest request);

}  // namespace uniga
