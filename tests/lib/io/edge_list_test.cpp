#include "lib/io/reading.hpp"

namespace mldense {

using testing::HasSubstr;
using testing::StartsWith;

TEST(EdgeList, ReadsTheDefaultColumns) {
  EXPECT_EQ(read_as_text("10 a b\n2 b c\n2 a c"), "2: a-c 1, b-c 1; 10: a-b 1");
  EXPECT_EQ(read_as_text("1 1 2 0.5\n1 2 3 2\n2 1 3 1e3\n"), "1: 1-2 0.5, 2-3 2; 2: 1-3 1000");
  EXPECT_EQ(read_as_text("a b\nb c\n"), "in: a-b 1, b-c 1");
  EXPECT_EQ(read_as_text("1 u v\n1 v w\n"), "1: u-v 1, v-w 1");
}

TEST(EdgeList, KeepsNamesAsTheyAreWritten) {
  EXPECT_EQ(read_as_text("1 7 007\n1 4000000000 999999999\n1 C# a#b\n"),
            "1: 007-7 1, 4000000000-999999999 1, C#-a#b 1");
}

TEST(EdgeList, AppliesTheRulesForLoopsDuplicatesAndZeros) {
  const std::string text = "1 a b 2\n1 b a 5\n1 a b 3\n1 c c 1\n1 d e 0\n";
  EXPECT_THAT(parse_network("in", text).summary,
              HasSubstr("3 vertices, 2 edges, 1 layer; 1 loop kept, 2 duplicates (largest weight kept), 1 "
                        "zero weight skipped"));
  ReadOptions options;
  options.loops = Loops::drop;
  for (const auto& [rule, weight] : {std::pair{Duplicates::max, "5"},
                                     {Duplicates::sum, "10"},
                                     {Duplicates::first, "2"},
                                     {Duplicates::last, "3"}}) {
    options.duplicates = rule;
    EXPECT_EQ(read_as_text(text, options), std::string("1: a-b ") + weight);
  }
}

TEST(EdgeList, NamesTheLineAndCauseOfABadRow) {
  const std::vector<std::pair<std::string, std::string>> rows{{"1 a c -2", "is negative"},
                                                              {"1 a c nan", "a missing value"},
                                                              {"1 a c inf", "is infinite"},
                                                              {"1 a c 2x", "not a number"},
                                                              {"1 a c 1e300", "outside the limits"},
                                                              {"1 a", "has 2 fields"},
                                                              {"1 a c", "has 3 fields"},
                                                              {"1 a c 1 1", "has 5 fields"},
                                                              {"1 \"a c 1", "never closed"},
                                                              {std::string("1 a\0 c 1", 8), "NUL"}};
  for (const auto& [row, cause] : rows) {
    EXPECT_THAT(refusal_of("1 a b 1\n\n1 b c 1\n" + row + "\n1 c d 1\n"),
                testing::AllOf(StartsWith("in.txt:4: "), HasSubstr(cause)));
  }
  EXPECT_EQ(refusal_of(" \n"), "in.txt:1: the file is empty");
  EXPECT_THAT(refusal_of("# nothing\n"), HasSubstr("no edges"));
  EXPECT_THAT(refusal_of("1 a b\n1 a " + std::string(2'000'000, 'x')),
              StartsWith("in.txt:2: the line is longer"));
}

TEST(EdgeList, FindsTheLineOfAFaultFarIntoALargeFile) {
  std::string text;
  for (int row = 0; row < 100'000; ++row)
    text += "1 " + std::to_string(row % 97) + " v" + std::to_string(row) +
            (row % 40'000 == 39'999 ? " -1\n" : " 1\n");
  ReadOptions options;
  options.threads = {4};
  EXPECT_THAT(refusal_of(text, options), StartsWith("in.txt:40000: "));
}

TEST(EdgeList, TakesAnOptionalWeightOnlyWhenAsked) {
  EXPECT_EQ(read_as_text("1 a b\n1 b c 2\n", with_columns("layer,u,v[,weight]")), "1: a-b 1, b-c 2");
  EXPECT_THAT(refusal_of("1 a b\n1 b c 2\n"), HasSubstr("--columns 'layer,u,v[,weight]'"));
}

TEST(EdgeList, TellsCommentsFromHashtags) {
  EXPECT_EQ(read_as_text("% sym\n#1 2\n1 2 # seen twice\n#\n2 3\n"), "in: 1-2 1, 2-3 1");
  EXPECT_EQ(read_as_text("# tags\n#a b\nb #c\n"), "in: #a-b 1, #c-b 1");
  EXPECT_THAT(refusal_of("1,2\n2,3\n#REF!,3\n"),
              testing::HasSubstr("an edge of '3' is the error cell '#REF!'"));
  EXPECT_THAT(refusal_of("a b\n#c b\n"), testing::AllOf(StartsWith("in.txt:2: "), HasSubstr("--comments")));
}

TEST(EdgeList, TakesALineOfThreeCountsForNoEdge) {
  EXPECT_EQ(read_as_text("2 4 4\n1 1 2\n1 2 3\n2 3 4\n"), "1: 1-2 1, 2-3 1; 2: 3-4 1");
  EXPECT_EQ(read_as_text("2 4 3\n1 1 2\n1 2 3\n2 1 4\n"), "1: 1-2 1, 2-3 1; 2: 1-4 1");
  EXPECT_EQ(read_as_text("1 2 2\n1 2 3\n"), "1: 2-2 1, 2-3 1");
}

TEST(EdgeList, LeavesOutLinksBetweenLayers) {
  const std::string text = "1 1 2 1 3\n1 1 1 2 1\n2 2 3 2 4\n";
  EXPECT_EQ(read_as_text(text), "1: 1-2 3; 2: 2-3 4");
  EXPECT_EQ(parse_network("in", text).tally.inter_layer_links, 1U);
}

TEST(EdgeList, CutsTimesIntoWindows) {
  ReadOptions options;
  options.window = 60;
  EXPECT_EQ(read_as_text("130 a b\n-1 a c\n59 b c\n60 a b\n", options),
            "-60: a-c 1; 0: b-c 1; 60: a-b 1; 120: a-b 1");
  EXPECT_EQ(
      read_as_text("to,from,timestamp\na,b,2009-06-29 08:00:59.5\na,c,2009-06-29T10:01:00+02:00\n", options),
      "2009-06-29T08:00:00: a-b 1; 2009-06-29T08:01:00: a-c 1");
  EXPECT_THAT(refusal_of("to,from,date\na,b,01/02/2024\n", options),
              StartsWith("in.txt:2: the time '01/02/2024'"));
  options.window = 0.1;
  EXPECT_EQ(read_as_text("0.3 a b\n", options), "0.3: a-b 1");
}

TEST(EdgeList, RefusesTooManyLayers) {
  std::string text;
  for (int layer = 0; layer <= 100'000; ++layer) text += std::to_string(layer) + " 1 2\n";
  EXPECT_THAT(refusal_of(text, with_columns("layer,u,v")), HasSubstr("limit of 100000 layers"));
}

}  // namespace mldense
