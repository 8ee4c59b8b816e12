#include "store/solver_versions.hpp"

#include <algorithm>
#include <set>

#include "catalog/external/command_files.hpp"
#include "catalog/external/function.hpp"
#include "mldense/support/text.hpp"
#include "system/fingerprint.hpp"

namespace mldense {
namespace {

std::string short_name(const Values& values) { return hexadecimal(hash_text(values.canonical_text())); }

/// Starts the fingerprint of a file that the solver only may load. To add such a file changes nothing.
constexpr const char* guessed_mark = "perhaps ";

/// Of a package, its Python files stand for all.
std::string fingerprint_of_source(const fs::path& path) {
  if (!fs::is_directory(path)) return fingerprint_or_absence(path);
  std::vector<fs::path> files;
  std::ranges::copy_if(fs::recursive_directory_iterator(path), std::back_inserter(files),
                       [](const fs::directory_entry& entry) {
                         return entry.path().extension() == ".py" && entry.is_regular_file();
                       });
  std::ranges::sort(files);
  return fingerprint_files(files);
}

}  // namespace

bool is_only_guessed(const Value& fingerprint) { return fingerprint.text().starts_with(guessed_mark); }

SolverVersions::SolverVersions(const Config& config) {
  Values known;
  for (const Algorithm& algorithm : config.algorithms) {
    const std::optional<OutsideSolver>& solver = algorithm.request.outside;
    if (!solver) continue;
    Values files;
    const auto add = [&](const fs::path& file, const std::string& shown, const std::string& kind) {
      if (files.has(shown) || is_ignored(shown, solver->ignored, config.folder)) return;
      if (!known.has(file.string())) known.set(file, fingerprint_of_source(file));
      files.set(shown, kind + known.text(file.string()));
    };
    const auto [named, beside] = solver_files(*solver, config.folder);
    for (const fs::path& file : named) add(file, shown_path(file, config.folder), "");
    for (const fs::path& file : beside) add(file, shown_path(file, config.folder), guessed_mark);
    if (solver->is_function()) {
      const FunctionSources& sources = function_sources(solver->function, config.folder);
      for (const fs::path& package : sources.packages) add(package, installed_name(package), guessed_mark);
      if (!sources.environment.empty())
        files.set(installed_name(sources.environment),
                  hexadecimal(hash_text(shown_path(sources.environment, config.folder))));
    }
    current_.set(short_name(algorithm.distinctive), short_name(files));
    files_.emplace(short_name(files), files);
  }
  learn_spellings(config);
}

SolverVersions::SolverVersions(const Json& stored)
    : current_(values_from_json(stored.at("current"))),
      first_seen_(values_from_json(stored.at("first_seen"))),
      spellings_(values_from_json(stored.at("spellings"))),
      overlooked_(stored.at("overlooked").get<Words>()),
      loaded_(values_from_json(stored.value("loaded", Json::object()))) {
  for (const auto& [version, files] : stored.at("files").items()) files_[version] = values_from_json(files);
}

Json SolverVersions::json() const {
  Json files = Json::object();
  for (const auto& [version, fingerprints] : files_) files[version] = to_json(fingerprints);
  return {
      {"current", to_json(current_)},     {"first_seen", to_json(first_seen_)}, {"files", files},
      {"spellings", to_json(spellings_)}, {"overlooked", overlooked_},          {"loaded", to_json(loaded_)}};
}

void SolverVersions::remember(const SolverVersions& other) {
  current_ = other.current_.with(current_);
  first_seen_ = other.first_seen_.with(first_seen_);
  spellings_ = other.spellings_.with(spellings_);
  files_.insert(other.files_.begin(), other.files_.end());
}

void SolverVersions::learn_spellings(const Config& config) {
  std::set<std::string> words;
  for (const Algorithm& algorithm : config.algorithms) {
    const std::optional<OutsideSolver>& solver = algorithm.request.outside;
    if (!solver || solver->is_function()) continue;
    words.insert(solver->command.begin(), solver->command.end());
    for (const auto& [name, value] : solver->placeholders.entries()) words.insert(value.text());
  }
  for (const std::string& word : words) {
    if (const std::string plain = plain_spelling(word, config.folder); plain != word && !spellings_.has(word))
      spellings_.set(word, plain);
  }
}

std::string SolverVersions::current(const Algorithm& algorithm) const {
  return algorithm.request.outside ? current_.text(short_name(algorithm.distinctive)) : "";
}

void SolverVersions::see(const std::string& key, const Algorithm& algorithm) {
  if (!first_seen_.has(key)) first_seen_.set(key, current(algorithm));
}

const Values& SolverVersions::files_of(const std::string& version) const {
  static const Values none;
  const auto found = files_.find(version);
  return found != files_.end() ? found->second : none;
}

Words SolverVersions::changes_since(const std::string& version, const Algorithm& algorithm,
                                    const fs::path& folder) const {
  const std::string now = current(algorithm);
  if (version == now || version.empty() || now.empty() || !algorithm.request.outside) return {};
  const Words ignored = concatenated({algorithm.request.outside->ignored, overlooked_});
  std::set<std::string> changed;
  // By fingerprint, which covers a file's name but not its folder, so that a project may move.
  for (const auto& [one, other] : {std::pair(&version, &now), std::pair(&now, &version)}) {
    std::set<std::string> others;
    for (const auto& [path, fingerprint] : files_of(*other).entries())
      others.insert(replace_all(fingerprint.text(), guessed_mark, ""));
    for (const auto& [path, fingerprint] : files_of(*one).entries()) {
      if (one == &now && is_only_guessed(fingerprint)) continue;
      if (!others.contains(replace_all(fingerprint.text(), guessed_mark, "")) &&
          !is_ignored(path, ignored, folder))
        changed.insert(path);
    }
  }
  return {changed.begin(), changed.end()};
}

void SolverVersions::look_at_loaded(const std::string& shown, const fs::path& folder) {
  if (!loaded_.has(shown)) loaded_.set(shown, fingerprint_or_absence(path_from(folder, shown)));
}

Words SolverVersions::changes_among(const Values& loaded, const Words& ignored,
                                    const fs::path& folder) const {
  Words changed;
  for (const auto& [shown, fingerprint] : loaded.entries()) {
    if (loaded_.has(shown) && loaded_[shown] != fingerprint && !is_ignored(shown, ignored, folder))
      changed.push_back(shown);
  }
  return changed;
}

Value SolverVersions::respelt(const Value& value) const {
  if (value.number()) return value;
  Words words = value.words();
  for (std::string& word : words) {
    if (spellings_.has(word)) word = spellings_.text(word);
  }
  return words;
}

}  // namespace mldense
