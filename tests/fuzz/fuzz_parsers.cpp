#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "catalog/external/answers.hpp"
#include "config/config.hpp"
#include "mldense/io/formats/format.hpp"
#include "mldense/io/read_network.hpp"
#include "mldense/support/text.hpp"
#include "mldense/verify/proof/proof_check.hpp"

namespace mldense {
namespace {

/// Form feeds part the names and the contents of its members, so that folders and workbooks are reached.
std::string zip_of(const std::string& text) {
  std::string bytes(std::size_t{1} << 20U, '\0');
  std::size_t size = 0;
  const std::unique_ptr<archive, int (*)(archive*)> writer(archive_write_new(), archive_write_free);
  archive_write_set_format_zip(writer.get());
  archive_write_zip_set_compression_store(writer.get());
  archive_write_set_bytes_in_last_block(writer.get(), 1);
  archive_write_open_memory(writer.get(), bytes.data(), bytes.size(), &size);
  const std::vector<std::string> pieces = split(text, '\f');
  for (std::size_t p = 0; p + 1 < pieces.size(); p += 2) {
    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                         archive_entry_free);
    archive_entry_set_pathname(entry.get(), ("./" + pieces[p]).c_str());
    archive_entry_set_filetype(entry.get(), AE_IFREG);
    archive_write_header(writer.get(), entry.get());
    archive_write_data(writer.get(), pieces[p + 1].data(), pieces[p + 1].size());
  }
  archive_write_close(writer.get());
  return bytes.substr(0, size);
}

void read_as_network(char kind, const std::string& text) {
  ReadOptions options;
  if (kind == 'w') options.window = 10;
  if (kind == 'c') options.columns = "u,v,_,layer[,weight]";
  if (kind == 't') options.threshold = 0.5;
  if (kind == 'l') options.columns = "u,v,weights";
  if (kind == 'd') options.window_months = 1;
  if (kind == 'd' || kind == 'r') options.from = "2024-02";
  // Capitals force each format in turn on the text.
  const std::vector<std::string> formats = format_names();
  const auto forced = static_cast<std::size_t>(kind - 'A');
  if (forced < formats.size()) options.format = formats[forced];
  const std::string content = kind == 'z' ? zip_of(text) : text;
  const LoadedNetwork loaded = parse_network(kind == 'm' ? "input.mpx" : "input", content, options);
  if (loaded.graph.edge_count() == 0 || loaded.summary.find('\n') != std::string::npos) std::abort();
}

/// On two layers in which only the triangle 0, 1, 2 is denser than 0.9.
void check_as_proof(const std::string& text) {
  const std::vector<Edge> edges{{0, 1, 1}, {0, 2, 1}, {1, 2, 1}, {3, 4, 0.5}, {3, 3, 0.25}};
  const MultilayerGraph graph({"0", "1", "2", "3", "4"}, {{"a", edges}, {"b", edges}});
  const ProofFile proof = parse_proof("proof", text);
  if (proof.layer_count != graph.layer_count()) return;
  const SetRules rules{std::vector<bool>(5), std::vector<bool>(5, true), 1, 4};
  for (const GroupProof& group : proof.groups) {
    for (const Lemma& lemma : group.lemmas) {
      const bool is_false = std::ranges::max(lemma.limits, {}, &DensityLimit::density).density < 1;
      if (fault_in_proof(graph, rules, lemma).empty() && is_false) std::abort();
    }
  }
}

void read_as_config(const std::string& text) {
  const Config config = read_config(parse_yaml("config", text));
  // A run's folder must be able to open what it stored.
  try {
    read_config(parse_yaml("resolved", config.resolved_text));
  } catch (const InputError&) {
    std::abort();
  }
}

}  // namespace
}  // namespace mldense

/// The first byte picks the parser. Each may refuse its input, but only with an InputError.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const std::string text(data + 1, data + size);
  try {
    if (data[0] == 'y') {
      mldense::read_as_config(text);
    } else if (data[0] == 'p') {
      mldense::check_as_proof(text);
    } else if (data[0] == 's') {
      mldense::parse_solver_output(text, 100);
      mldense::parse_answer_file(text, 100, mldense::Writer::stopped);
    } else {
      mldense::read_as_network(static_cast<char>(data[0]), text);
    }
  } catch (const mldense::InputError&) {
    return 0;
  }
  return 0;
}
