#include "report/tables/published.hpp"

#include <algorithm>
#include <cmath>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

bool rounds_to(double measured, const std::string& printed) {
  const std::size_t point = printed.find('.');
  const double decimals = point == std::string::npos ? 0 : static_cast<double>(printed.size() - point - 1);
  return std::abs(measured - parse_number(printed).value_or(0)) <= 0.5 * std::pow(10, -decimals) * (1 + 1e-9);
}

class Comparer {
 public:
  Comparer(Table& table, const PublishedTable& published) : table_(&table), published_(&published) {}

  void add_row(const std::vector<Value>& key, const Words& printed) {
    const TableSpec& spec = *table_->spec;
    const auto measured = std::ranges::find(table_->rows, key, &Table::Row::key);
    Comparison::Row row{
        {}, {}, measured != table_->rows.end() ? measured->note : "not run: the config leaves it out"};
    Values key_values;
    for (std::size_t c = 0; c < key.size(); ++c) {
      key_values.set(spec.rows[c], key[c]);
      row.names.push_back(table_->labels.of(key[c].text()));
    }
    for (std::size_t c = 0; c < spec.columns.size(); ++c) {
      const auto at = static_cast<std::size_t>(std::ranges::find(published_->columns, spec.columns[c].name) -
                                               published_->columns.begin());
      row.cells.push_back(judge(spec.columns[c], key_values,
                                measured != table_->rows.end() ? measured->cells[c] : Table::Cell{},
                                at < printed.size() ? printed[at] : ""));
      const Agreement agreement = row.cells.back().agreement;
      if (agreement == Agreement::agrees || agreement >= Agreement::not_run) continue;
      std::string& remark = measured->cells[c].remark;
      remark += (remark.empty() ? "published: " : ", published: ") + printed[at];
    }
    comparison_.rows.push_back(std::move(row));
  }

  Comparison take() { return std::move(comparison_); }

 private:
  Comparison::Cell judge(const TableSpec::Column& column, const Values& key, const Table::Cell& measured,
                         const std::string& printed) {
    const auto verdict = [&](Agreement agreement, std::size_t reason = 0) {
      return Comparison::Cell{measured.text + measured.suffix(), printed, agreement, reason,
                              measured.is_best};
    };
    if (printed.empty() || column.quantity.measure->is_time()) return verdict(Agreement::shown_only);
    if (!measured.number) return verdict(Agreement::not_run);
    if (rounds_to(*measured.number, printed)) return verdict(Agreement::agrees);
    for (const PublishedTable::KnownDifference& known : published_->known_differences) {
      if (!passes(known.where, key) || std::ranges::count(known.columns, column.name) == 0) continue;
      if (!known.measured.empty() && !rounds_to(*measured.number, known.measured)) continue;
      return verdict(Agreement::known_difference, reason_number(known.reason));
    }
    const double printed_value = parse_number(printed).value_or(0);
    for (const PublishedTable::UnexaminedRows& rows : published_->unexamined) {
      const bool is_too_far =
          rows.within.has(column.name) && std::abs(*measured.number - printed_value) >
                                              rows.within.number(column.name) * std::abs(printed_value);
      if (passes(rows.where, key) && !is_too_far)
        return verdict(Agreement::unexamined_difference, reason_number(rows.likely_cause));
    }
    return verdict(Agreement::unexplained_difference);
  }

  std::size_t reason_number(const std::string& reason) {
    Words& reasons = comparison_.reasons;
    if (std::ranges::count(reasons, reason) == 0) reasons.push_back(reason);
    return static_cast<std::size_t>(std::ranges::find(reasons, reason) - reasons.begin());
  }

  Table* table_;
  const PublishedTable* published_;
  Comparison comparison_;
};

}  // namespace

std::size_t Comparison::count(Agreement agreement) const {
  std::size_t total = 0;
  for (const Row& row : rows)
    total += static_cast<std::size_t>(std::ranges::count(row.cells, agreement, &Cell::agreement));
  return total;
}

Comparison compare_with_published(Table& table, const PublishedTable& published) {
  Comparer comparer(table, published);
  for (const PublishedTable::Row& row : published.rows) comparer.add_row(row.key, row.cells);
  for (const Table::Row& row : table.rows) {
    if (!row.is_total && std::ranges::count(published.rows, row.key, &PublishedTable::Row::key) == 0)
      comparer.add_row(row.key, {});
  }
  return comparer.take();
}

}  // namespace mldense
