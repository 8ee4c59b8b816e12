#include <gmock/gmock.h>

#include "mldense/io/assemble.hpp"
#include "mldense/io/formats/graphml.hpp"
#include "mldense/io/formats/mpx.hpp"
#include "mldense/io/inventory.hpp"
#include "mldense/io/table/scanner.hpp"

namespace mldense {

TEST(ReleasedReader, ATablesStagesStillTakeAllTheOptions) {
  const Document table = Document::from_string("t.csv", "source;target;calls\na;b;1\nb;c;3\nc;c;4\n");
  ReadOptions options;
  options.weight_attribute = "calls";
  options.threshold = 2;
  options.loops = Loops::drop;
  EXPECT_EQ(find_heading(table, ';', options).header, (Fields{"source", "target", "calls"}));
  const TableLayout layout = detect_layout(table, options, FileHolds::one_layer);
  EXPECT_EQ(layout.columns.text(), "u,v,weight");
  std::vector<EdgeBatch> batches;
  batches.push_back(scan_edges(table, layout, cut_into_stretches(table, layout).at(0), options, "t"));
  EXPECT_THAT(assemble(std::move(batches), Duplicates::max, {}).vertex_names, testing::ElementsAre("b", "c"));
  EXPECT_EQ(take_inventory({table}, options).edge_files.at(0).layer, "t");
  EXPECT_EQ(columns_from_header({"to", "from", "time"}, {}, true, true).text(), "v,u,time");
}

TEST(ReleasedReader, TwoFormatsStillFillOneBatch) {
  const Document mpx = Document::from_string("m.mpx", "#EDGES\na,b,work\n");
  const Document graphml =
      Document::from_string("g", R"(<graphml><graph><edge source="a" target="c"/></graph></graphml>)");
  EXPECT_TRUE(is_mpx(mpx) && is_graphml(graphml) && !is_mpx(graphml) && !is_graphml(mpx));
  EdgeBatch batch = EdgeBatch::following({});
  EXPECT_EQ(read_mpx(mpx, batch), "multinet, unweighted");
  EXPECT_EQ(read_graphml(graphml, "sport", batch), "GraphML, unweighted");
  EXPECT_THAT(batch.layer_names.names(), testing::ElementsAre("work", "sport"));
  EXPECT_THAT(batch.text_names.names(), testing::ElementsAre("a", "b", "c"));
}

}  // namespace mldense
