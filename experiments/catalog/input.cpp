#include "catalog/input.hpp"

#include "mldense/io/formats/format.hpp"
#include "mldense/io/stage_options.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

const Words duplicate_rules{"max", "sum", "first", "last"};
const Words delimiter_names{"space", "tab", "comma", "semicolon", "pipe"};
constexpr std::string_view delimiter_characters = " \t,;|";

}  // namespace

const Parameters& input_parameters() {
  using Kind = Parameter::Kind;
  static const Parameters parameters{
      {"columns", Kind::list,
       "what each column holds, from u, v, layer, weight, weights, time, start, end and _ to skip"},
      choice_parameter("loops",
                       "an edge from a vertex to itself; a matrix's diagonal counts only if keep is given",
                       "keep", {"keep", "drop"}),
      choice_parameter("duplicates", "the weight of a pair that a layer lists more than once", "max",
                       duplicate_rules),
      {"window",
       Kind::period,
       "cut the times into layers this wide, such as 3600, 1h, 1w, 1mo or 1y",
       {},
       1e-15,
       1e18},
      {"window_origin", Kind::text, "a moment at which a window starts, such as 2024-01-01"},
      {"from", Kind::text, "leave out the contacts before this moment"},
      {"until", Kind::text, "leave out the contacts from this moment on"},
      choice_parameter("delimiter", "what separates fields, if it is not detected", {}, delimiter_names),
      choice_parameter("decimal", "the decimal mark of weights, if it is not detected", {},
                       {"point", "comma"}),
      {"header", Kind::flag, "whether the first row is something other than an edge"},
      {"comments", Kind::flag, "whether a line such as '#tag b' is a comment"},
      {"encoding", Kind::text, "an iconv name, for text that is not UTF-8, UTF-16 or Windows-1252"},
      choice_parameter("format", "the form of the files, if it is not recognised", {}, format_names()),
      number_parameter("threshold", "drop the edges whose weight is below this", {}, 0, 1e100),
      choice_parameter("negative", "what a negative weight becomes", {}, {"drop", "absolute"}),
      choice_parameter("missing", "whether NA and its kin leave their row out, or are names", {},
                       {"skip", "name"}),
      {"layer_attribute", Kind::text, "the attribute or header column that holds an edge's layer, or none"},
      {"weight_attribute", Kind::text, "the attribute or header column that holds an edge's weight, or none"},
      {"name_attribute", Kind::text, "the attribute that holds a vertex's name, or none"},
      {"only_layers", Kind::list, "keep these layers, and the vertices that have an edge in them"},
  };
  return parameters;
}

ReadOptions read_options_from(const Values& settings, Threads threads) {
  ReadOptions options;
  options.columns = join(settings["columns"].words(), ",");

  // What is drawn on a network follows its vertices' numbers, and a stored seed must give the same draw.
  if (settings.has(arrival_setting) || settings.count("clique") > 0 ||
      (settings.has("null_model") && settings.text("null_model") != "none"))
    options.vertex_order = VertexOrder::by_arrival;
  options.loops = settings.text("loops") == "drop" ? Loops::drop : Loops::keep;
  if (settings.has("duplicates"))
    options.duplicates =
        static_cast<Duplicates>(choose("rule", settings.text("duplicates"), duplicate_rules));
  options.window = settings["window"].number();
  options.window_is_in_seconds = settings["window"].has_unit();
  options.window_months = months_in(settings.text("window"));
  options.window_origin = settings.text("window_origin");
  options.from = settings.text("from");
  options.until = settings.text("until");
  if (settings.has("delimiter"))
    options.delimiter =
        delimiter_characters[choose("delimiter", settings.text("delimiter"), delimiter_names)];
  if (settings.has("decimal")) options.decimal_mark = settings.text("decimal") == "comma" ? ',' : '.';
  if (settings.has("header")) options.header = settings.flag("header");
  if (settings.has("comments")) options.comments = settings.flag("comments");
  options.encoding = settings.text("encoding");
  options.threads = threads;
  options.format = settings.text("format");
  options.threshold = settings["threshold"].number();
  if (settings.has("negative"))
    options.negative = settings.text("negative") == "drop" ? Negative::drop : Negative::absolute;
  if (settings.has("missing"))
    options.missing = settings.text("missing") == "skip" ? Missing::skip : Missing::name;
  options.keep_diagonal = settings.has(diagonal_setting) && options.loops == Loops::keep;
  options.layer_attribute = settings.text("layer_attribute");
  options.weight_attribute = settings.text("weight_attribute");
  options.name_attribute = settings.text("name_attribute");
  check_read_options(options);
  return options;
}

}  // namespace mldense
