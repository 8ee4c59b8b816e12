#include "lib/io/reading.hpp"
#include "lib/small_networks.hpp"
#include "mldense/io/collection/name_file.hpp"
#include "mldense/io/escape.hpp"
#include "mldense/io/write_network.hpp"

namespace mldense {

TEST(Graphml, ReadsLayersWeightsAndDefaults) {
  EXPECT_EQ(
      read_as_text(
          R"(<graphml><key id="a" for="edge" attr.name="Weight"><default>7</default></key><key id="b" for="edge" attr.name="layer"/>
    <graph><edge source="x&amp;y" target="z"><data key="b">one</data></edge>
    <edge source="z" target="w"><data key="a"> 2.5 </data><data key="b">two</data></edge></graph></graphml>)"),
      "one: x&y-z 7; two: w-z 2.5");
}

TEST(Graphml, UsesIgraphsNamesAndOneLayerForEachGraph) {
  EXPECT_EQ(
      read_as_text(
          R"(<graphml><key id="v" for="node" attr.name="name"/><graph><node id="n0"><data key="v">p</data></node>
    <node id="n1"><data key="v">q</data></node><edge source="n0" target="n1"/></graph></graphml>)"),
      "in: p-q 1");
  EXPECT_EQ(
      read_as_text(
          R"(<graphml><graph id="A"><edge source="1" target="2"/></graph><graph id="B"><edge source="2" target="3"/></graph></graphml>)"),
      "A: 1-2 1; B: 2-3 1");
}

TEST(Graphml, NamesTheLineOfAFault) {
  const std::string start = "<graphml><key id='w' for='edge' attr.name='weight'/><graph>\n\n";
  EXPECT_THAT(
      refusal_of(start + "<edge source='a' target='b'><data key='w'>-1</data></edge></graph></graphml>"),
      testing::StartsWith("in.txt:3: the weight '-1'"));
  EXPECT_THAT(refusal_of(start + "<edge source='a' tar"),
              testing::StartsWith("in.txt:3: the XML is malformed or cut off"));
  EXPECT_THAT(refusal_of("<?xml version='1.0'?><!DOCTYPE g [<!ENTITY e 'x'>]><graphml/>"),
              testing::HasSubstr("entity"));
}

TEST(Graphml, ReadsBackWhatIsWritten) {
  const MultilayerGraph graph({"<a>", "b\"&'"}, {{"x<y", {{0, 1, 0.1}}}});
  std::ostringstream out;
  write_vertex_graphml(
      graph, std::vector{VertexColumn{"probability", [](Vertex vertex) { return 1.0 / (vertex + 1); }}}, out);
  EXPECT_EQ(read_as_text(out.str()), "x<y: <a>-b\"&' 0.1");
}

TEST(Mpx, ReadsFilesWithAndWithoutSections) {
  EXPECT_EQ(read_as_text("1,2,3\n2,4,3\n", {}, "in.mpx"), "3: 1-2 1, 2-4 1");
  EXPECT_EQ(
      read_as_text("-- note\n#TYPE\nmultiplex\n#LAYERS\nidle,UNDIRECTED\n#EDGE "
                   "ATTRIBUTES\nweight,NUMERIC\nx,rank,NUMERIC\n#ACTORS\nz\n#EDGES\na,b,x,9,2\nb,c,y,3\n"),
      "idle: ; x: a-b 2; y: b-c 3");
  EXPECT_EQ(read_as_text("#TYPE multilayer\n#EDGES\na,x,b,x\na,x,a,y\n"), "x: a-b 1");
  EXPECT_THAT(refusal_of("#EDGES\na,b\n", {}, "in.mpx"),
              testing::StartsWith("in.mpx:2: the row has 2 fields"));
}

TEST(NameFile, KeepsVerticesWithTheSameLabelApart) {
  Labels labels;
  read_labels(Document::from_string("nodes", "nodeID nodeLabel\n1 New York\n2 twin\n3 twin\n"), labels);
  std::vector<std::string> names{"1", "2", "3", "4"};
  apply_labels(labels, names);
  EXPECT_THAT(names, testing::ElementsAre("New York", "twin (2)", "twin (3)", "4"));
}

TEST(Escape, KeepsFormulasInCsvFromRunning) {
  EXPECT_EQ(csv_line(std::vector<std::string>{"=1+1", "-0.5", "@a", "a,\"b\"", "", "-x"}),
            "'=1+1,-0.5,'@a,\"a,\"\"b\"\"\",,'-x\n");
}

}  // namespace mldense
