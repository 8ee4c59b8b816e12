#include "report/page/whole_page.hpp"

#include <fmt/format.h>

#include "mldense/support/text.hpp"
#include "report/page/table_html.hpp"
#include "report/page/verdict_html.hpp"

namespace mldense {
namespace {

/// `of_claim` colours a failure.
Html finding_tag(Finding finding, Standing of_claim) {
  if (finding == Finding::holds) return standing_tag(Standing::agrees, "holds");
  if (finding == Finding::not_run) return absent_tag("not judged");
  return standing_tag(of_claim == Standing::agrees ? Standing::unexplained_difference : of_claim, "fails");
}

Html claim_html(const ClaimResult& result) {
  const Standing standing = standing_of(result);
  Html evidence;
  if (standing == Standing::known_difference)
    evidence = Html::element("p", "Known reason: " + result.claim->known);
  if (standing == Standing::unexamined_difference)
    evidence = Html::element("p", "Not yet examined. Likely cause: " + result.claim->unexamined);
  if (result.finding == Finding::not_run)
    evidence = Html::element("p", "It is not judged: " + result.why_open() + ".");
  for (const CheckResult& check : result.checks) {
    Html cases;
    for (const CheckResult::Case& judged : check.cases)
      cases += Html::element("li", finding_tag(judged.finding, standing) + judged.evidence);
    evidence += Html::element("p", finding_tag(check.finding, standing) + Html::element("code", check.rule) +
                                       " " + check.note) +
                Html::element("ul", cases);
  }
  return Html::element(
      standing == Standing::unexplained_difference ? "details open" : "details",
      Html::element("summary", finding_tag(result.finding, standing) + result.claim->text) + evidence);
}

Html figure_html(const RunReport::Figure& figure) {
  const FigureSpec& spec = *figure.spec;
  if (figure.svg.empty())
    return Html::element(R"(p class="quiet")", spec.name + " was not drawn: " + figure.note);
  return Html::element(
      "figure",
      Html::image(figure.svg, spec.caption.empty() ? spec.name : spec.caption) +
          Html::element(
              "figcaption",
              Html(spec.caption) +
                  Html::element(R"(p class="note")",
                                fmt::format("{0} Files: {1}.svg and {1}.pdf, drawn by {1}.gp from {1}.csv.",
                                            figure.note, spec.name))));
}

Html definitions(const Values& values) {
  Html entries;
  for (const auto& [name, value] : values.entries())
    entries += Html::element("dt", name) + Html::element("dd", value.text());
  return Html::element("dl", entries);
}

Html provenance_html(const RunReport& run) {
  Html html;
  for (const Values& provenance : run.results.provenances) html += definitions(provenance);
  if (!run.plan.fingerprints().entries().empty())
    html += Html::element("h4", "Fingerprints of the inputs (XXH3)") + definitions(run.plan.fingerprints());
  return html + bullet_list(Words(run.results.input_summaries.begin(), run.results.input_summaries.end()));
}

Html run_html(const RunReport& run) {
  Html html;
  for (const RunReport::Figure& figure : run.figures) html += figure_html(figure);
  for (const auto& [table, comparison] : run.tables) {
    const TableSpec& spec = *table.spec;
    html +=
        Html::element("p", fmt::format("{0} Files: {1}.csv, {1}.md and {1}.tex.", spec.caption, spec.name));
    html += comparison && spec.published ? comparison_html(table, *comparison, *spec.published)
                                         : table_html(table);
    html += Html::element(R"(p class="note")", table.note);
  }
  if (!run.tuning.empty())
    html += Html::element("h3", "Tuning") + summary_html(tuning_rows(run.tuning), "algorithm");
  if (!run.results.known_sets.empty())
    html += Html::element("h3", "Best known values from elsewhere") + bullet_list(run.results.known_sets);
  if (!run.claims.empty())
    html += Html::element("h3", "Claims") +
            Html::element(R"(p class="quiet")",
                          "Open a claim for its checks and evidence. The thresholds are the config's.");
  for (const ClaimResult& claim : run.claims) html += claim_html(claim);

  const Html heading = run.results.is_summary_cut ? fmt::format("The first {} rows of summary.csv",
                                                                run.results.summary_head.size() - 1)
                                                  : "summary.csv";
  html += Html::element("h3", "Details") + Html::element("p", "Jobs: " + run.results.counts.text() + ".");
  html += Html::element(run.figures.empty() && run.tables.empty() ? "details open" : "details",
                        Html::element("summary", heading) + summary_html(run.results.summary_head, "metric"));
  return html + folded("Config", Html::element("pre", run.plan.stored_text())) +
         folded("Provenance", provenance_html(run));
}

}  // namespace

std::string report_page(std::span<const RunReport* const> runs) {
  std::string title = runs.size() == 1 ? runs.front()->plan.config().title
                                       : fmt::format("Results of {} experiments", runs.size());
  if (const std::string paper = paper_of(runs); !paper.empty())
    title = fmt::format("Does {} reproduce?", runs.size() == 1 ? "this part of " + paper : paper);
  Html page = Html::element("h1", title) + verdicts_html(runs);
  for (std::size_t r = 0; r < runs.size(); ++r) {
    const std::string& heading = runs[r]->plan.config().title;
    page += Html::element(fmt::format(R"(section id="run{}")", r),
                          (heading == title ? Html() : Html::element("h2", heading)) + run_html(*runs[r]));
  }
  return Html::page(title, page);
}

}  // namespace mldense
