#include "mldense/io/table/column_guess.hpp"

namespace mldense {

std::string default_columns(FileHolds holds, std::size_t width) {
  const std::string first = holds == FileHolds::timed_contacts ? "time" : "layer";
  if (width <= 2) return holds == FileHolds::timed_contacts ? "time,u,v" : "u,v";
  if (holds == FileHolds::one_layer) return width == 3 ? "u,v,weight" : "";
  if (width <= 4) return first + (width == 3 ? ",u,v" : ",u,v,weight");
  return width == 5 && holds == FileHolds::all_layers ? "u,layer,v,layer,weight" : "";
}

}  // namespace mldense
