#include "report/tables/latex.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <map>

#include "mldense/support/text.hpp"
#include "mldense/support/unicode.hpp"

namespace mldense {
namespace {

/// Characters that pdfLaTeX does not take in text.
std::string with_symbols_as_maths(std::string text) {
  static const Words symbols = split(
      "α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu ξ "
      "xi "
      "π pi ρ rho σ sigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi "
      "Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega ± pm ≤ le ≥ ge ≈ approx ∞ infty",
      ' ');

  for (std::size_t j = 0; j < symbols.size(); j += 2)
    text = replace_all(text, symbols[j], "$\\" + symbols[j + 1] + "$");
  return replace_all(text, "−", "$-$");
}

/// Letters that LaTeX's default encoding lacks. So spelt, they need no package, with any engine.
std::string with_letters_of_t1(std::string text) {
  static const Words symbols = split(
      "þ th Þ TH ð dh Ð DH đ dj Đ DJ ŋ ng Ŋ NG « guillemotleft » guillemotright ‹ guilsinglleft › "
      "guilsinglright „ quotedblbase ‚ quotesinglbase",
      ' ');
  static const Words ogoneks = split("ą a Ą A ę e Ę E į i Į I ǫ o Ǫ O ų u Ų U", ' ');
  for (std::size_t j = 0; j < symbols.size(); j += 2)
    text = replace_all(text, symbols[j], "\\UseTextSymbol{T1}{\\" + symbols[j + 1] + "}");
  for (std::size_t j = 0; j < ogoneks.size(); j += 2)
    text = replace_all(text, ogoneks[j], "{\\fontencoding{T1}\\selectfont\\k " + ogoneks[j + 1] + "}");
  return text;
}

std::string escape_latex(const std::string& text) {
  static const std::map<char, std::string> commands{{'\\', "\\textbackslash{}"},
                                                    {'~', "\\textasciitilde{}"},
                                                    {'^', "\\textasciicircum{}"},
                                                    {'<', "\\textless{}"},
                                                    {'>', "\\textgreater{}"},
                                                    {'|', "\\textbar{}"},
                                                    {'`', "\\textasciigrave{}"},
                                                    {'\'', "\\textquotesingle{}"},
                                                    {'"', "\\texttt{\\char34}"},
                                                    {'[', "{[}"},
                                                    {']', "{]}"},
                                                    {'*', "{*}"}};
  std::string escaped;
  for (const char c : single_line(composed(text))) {
    // TeX would join these into a dash or a quotation mark.
    if ((c == '-' || c == ',') && escaped.ends_with(c)) escaped += "\\kern0pt";
    if (std::string_view("&%$#_{}").find(c) != std::string_view::npos) escaped += '\\';
    escaped += commands.contains(c) ? commands.at(c) : std::string(1, c);
  }
  const bool is_ascii =
      std::ranges::none_of(text, [](char c) { return static_cast<unsigned char>(c) > 127; });
  return is_ascii ? escaped : with_letters_of_t1(with_symbols_as_maths(escaped));
}

/// A number of ours, with a true minus sign and power of ten.
std::string latex_number(const std::string& word) {
  const std::size_t mark = word.find('e');
  if (mark == std::string::npos) return word.starts_with('-') ? "$" + word + "$" : word;
  return fmt::format("${}\\cdot 10^{{{}}}$", word.substr(0, mark), std::stoi(word.substr(mark + 1)));
}

/// For a cell's own text, in which every number is ours.
std::string latex_figures(const std::string& text) {
  constexpr const char* number_parts = "-+.e0123456789";
  std::string written;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = std::min(text.find_first_of("-0123456789", at), text.size());
    const std::size_t end = std::min(text.find_first_not_of(number_parts, start), text.size());
    written += escape_latex(text.substr(at, start - at)) + latex_number(text.substr(start, end - start));
    at = end;
  }
  return written;
}

std::string latex_of(const Table::Text& text) {
  if (!text.latex.empty()) return text.latex;
  const bool is_plain_number =
      parse_number(text.plain) && text.plain.find_first_not_of("-.0123456789") == std::string::npos;
  return is_plain_number ? latex_number(text.plain) : escape_latex(text.plain);
}

std::string latex_of(const Table::Cell& cell) {
  const std::string figures = latex_figures(cell.text);
  std::string text = cell.is_best ? "{\\bfseries\\boldmath " + figures + "}" : figures;
  if (!cell.spread.empty()) text += " " + latex_figures(cell.spread);
  return cell.remark.empty() ? text : text + " {\\scriptsize(" + latex_figures(cell.remark) + ")}";
}

std::string header_lines(const Table& table) {
  const std::vector<std::vector<Table::Heading>> header = table.header();
  std::string lines;
  for (const std::vector<Table::Heading>& row : header) {
    Words cells;
    std::string rules;
    std::size_t column = 0;
    for (const auto& [text, span] : row) {
      const bool is_group = &row != &header.back() && !text.plain.empty();
      cells.push_back(is_group ? fmt::format("\\multicolumn{{{}}}{{c}}{{{}}}", span, latex_of(text))
                               : latex_of(text));
      if (is_group) rules += fmt::format("\\cmidrule(lr){{{}-{}}}", column + 1, column + span);
      column += span;
    }
    lines += join(cells, " & ") + " \\\\\n" + (rules.empty() ? "" : rules + '\n');
  }
  return lines;
}

std::string caption_of(const std::string& plain, const LatexFloat& latex) {
  return fmt::format("\\caption{{{}}}\n\\label{{{}}}\n", latex_of(Table::Text{plain, latex.caption}),
                     latex.label);
}

std::string float_of(const std::string& kind, const LatexFloat& latex, const std::string& body,
                     const std::string& note) {
  return fmt::format(
      "\\begin{{{0}}}\n\\centering\n{1}{2}\\end{{{0}}}\n", latex.is_wide ? kind + "*" : kind, body,
      note.empty() ? ""
                   : "\\par\\smallskip\n{\\footnotesize\\raggedright " + escape_latex(note) + "\\par}\n");
}

std::string tabular(const Table& table) {
  std::string text = fmt::format(
      "\\begin{{tabular}}{{{}{}}}\n\\toprule\n{}\\midrule\n", std::string(table.key_columns.size(), 'l'),
      std::string(std::max<std::size_t>(1, table.columns.size()), 'r'), header_lines(table));
  bool has_total = false;
  for (const Table::Row& row : table.rows) {
    if (row.is_total && !std::exchange(has_total, true)) text += "\\midrule\n";
    Words cells;
    for (const Table::Text& name : row.names) cells.push_back(latex_of(name));
    if (row.is_empty()) {
      cells.push_back(fmt::format("\\multicolumn{{{}}}{{l}}{{{}}}",
                                  std::max<std::size_t>(1, row.cells.size()), escape_latex(row.note)));
    } else {
      for (const Table::Cell& cell : row.cells) cells.push_back(latex_of(cell));
    }
    text += join(cells, " & ") + " \\\\\n";
  }
  return text + "\\bottomrule\n\\end{tabular}";
}

}  // namespace

void write_latex(const fs::path& path, const std::string& text, Words& warnings) {
  // Beyond Latin-1, what LaTeX's default encoding has.
  constexpr std::string_view printable =
      "ĀāĂăĆćĈĉĊċČčĎďĒēĔĕĖėĚěĜĝĞğĠġĢģĤĥĨĩĪīĬĭİıĲĳĴĵĶķĹĺĻļĽľŁłŃńŅņŇňŌōŎŏŐőŒœŔŕŖŗŘřŚśŜŝŞşŠšŢţŤťŨũŪūŬŭŮůŰűŴŵŶŷŸŹ"
      "źŻżŽž"
      "ǍǎǏǐǑǒǓǔǢǣǦǧǨǩǰǴǵȘșȚțȲȳḂḃḍḞḟḠḡḥḰḱḷṃṅṇṛṣṭẎẏẐẑẞỲỳ‐‑‒–—‘’“”†‡•…‰€℃№™←↑→↓";
  write_file(path, text);
  Words letters;
  for (const std::string& line : split(text, '\n')) {
    for (std::size_t at = 0; at < line.size() && !line.starts_with('%'); ++at) {
      const auto lead = static_cast<unsigned char>(line[at]);
      const std::string letter = line.substr(at, static_cast<std::size_t>(std::countl_one(lead)));
      if (lead > 0xC3 && printable.find(letter) == std::string_view::npos) add_if_new(letters, letter);
    }
  }
  if (!letters.empty())
    warnings.push_back(
        fmt::format("pdfLaTeX cannot print {} in {}; use LuaLaTeX or XeLaTeX with a font that has them, or "
                    "spell them in 'latex_labels'",
                    join(letters, " "), path.filename().string()));
}

std::string as_latex(const Table& table) {
  const TableSpec& spec = *table.spec;
  if (spec.latex.label.empty())
    return fmt::format("% Needs \\usepackage{{booktabs}}.\n% {}\n{}\n", escape_latex(table.note),
                       tabular(table));
  const std::string scaled =
      "\\smallskip\n\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{\\small%\n" +
      tabular(table) + "}\n";
  return "% Needs \\usepackage{booktabs,graphicx}. A table that is too wide is scaled down.\n" +
         float_of("table", spec.latex, caption_of(spec.caption, spec.latex) + scaled, table.note);
}

std::string as_latex(const FigureSpec& figure, const std::string& note) {
  const std::string picture = fmt::format("\\includegraphics{}{{{}}}\n",
                                          figure.layout.width ? "" : "[width=\\linewidth]", figure.name);
  return "% Needs \\usepackage{graphicx}, and the PDF on its \\graphicspath.\n" +
         float_of("figure", figure.latex,
                  picture + caption_of(figure.caption.empty() ? figure.name : figure.caption, figure.latex),
                  note);
}

}  // namespace mldense
