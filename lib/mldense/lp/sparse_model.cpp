#include "mldense/lp/sparse_model.hpp"

#include <fmt/format.h>

#include <ostream>

namespace mldense {

void write_lp_format(const SparseModel& model, std::ostream& out) {
  constexpr std::size_t terms_per_line = 6;  // some readers limit the length of a line
  out << "Maximize\n value: " << model.variables.front() << "\nSubject To\n";
  for (std::size_t r = 0; r < model.rows.size(); ++r) {
    const SparseModel::Row& row = model.rows[r];
    out << " r" << r << ':';
    for (std::size_t e = 0; e < row.entries.size(); ++e) {
      if (e > 0 && e % terms_per_line == 0) out << '\n';
      const auto [column, value] = row.entries[e];
      out << fmt::format(" {} {} {}", value < 0 ? '-' : '+', std::abs(value), model.variables[column]);
    }
    out << fmt::format(" {} {}\n", row.relation == Relation::equal ? "=" : "<=", row.bound);
  }
  out << "Bounds\n " << model.variables.front() << " free\nEnd\n";
}

void write_mps_format(const SparseModel& model, std::ostream& out) {
  std::vector<std::vector<Entry>> columns(model.variables.size());
  out << "* The least objective value is the negated optimum.\nNAME mldense FREE\nROWS\n N negated\n";
  for (std::size_t r = 0; r < model.rows.size(); ++r) {
    out << (model.rows[r].relation == Relation::equal ? " E r" : " L r") << r << '\n';
    for (const auto [column, value] : model.rows[r].entries) columns[column].push_back({r, value});
  }
  out << "COLUMNS\n " << model.variables.front() << " negated -1\n";
  for (std::size_t c = 0; c < columns.size(); ++c) {
    for (const auto [row, value] : columns[c])
      out << fmt::format(" {} r{} {}\n", model.variables[c], row, value);
  }
  out << "RHS\n";
  for (std::size_t r = 0; r < model.rows.size(); ++r) {
    if (model.rows[r].bound != 0) out << fmt::format(" rhs r{} {}\n", r, model.rows[r].bound);
  }
  out << "BOUNDS\n FR bound " << model.variables.front() << "\nENDATA\n";
}

}  // namespace mldense
