#pragma once

#include <string>

#include "report/tables/table.hpp"

namespace mldense {

/// A booktabs tabular, inside a float with its caption if the table has a label. All but the config's own
/// LaTeX is escaped.
std::string as_latex(const Table& table);

/// A float with the figure's PDF, its caption and this note.
std::string as_latex(const FigureSpec& figure, const std::string& note);

/// Adds a warning that names any letters that pdfLaTeX cannot print.
void write_latex(const fs::path& path, const std::string& text, Words& warnings);

}  // namespace mldense
