#include "lib/io/reading.hpp"

namespace mldense {

TEST(Spreadsheet, ReadsTheSameEdgesHoweverTheyWereSaved) {
  using namespace std::string_literals;
  const std::vector<std::string> files{
      "source,target,layer,weight\nJosé,b,x,0.5\nb,c,y,2\n",
      "Weight\tLAYER\tTo\tFrom\r0.5\tx\tb\tJosé\r2\ty\tc\tb\r",
      "\xEF\xBB\xBF,source,target,layer,weight\r\n0,José,b,x,0.5\r\n1,b,c,y,2\r\n",
      "My network, 2024;;;\n;;;\nSource;Target;Layer;Weight\nJos\xE9;b;x;0,5\n;;;\nb;c;y;2\n",
      R"("u", "v", "layer", "weight", "notes"
"José", "b", "x", "0,5", "two
lines, ""quoted"""
b , c , y , 2 ,)",
      "Source,Target,Type,Id,layer,Weight\nJosé,b,Undirected,0,x,0.5\nb,c,Undirected,1,y,2\n",
      "sep=;\nu;v;layer;w\nJosé;b;x;0.5\nu;v;layer;w\nb;c;y;2\n",
      "\"from\" \"to\" \"layer\" \"weight\"\n\"1\" \"José\" \"b\" \"x\" 0.5\n\"2\" \"b\" \"c\" \"y\" 2\n",
      "# source target weight layer\nJosé b 0.5 x\nb c 2 y\n",
      "x José b 0,5\ny b c 2,0\n",
      "\xFF\xFEx\0,\0J\0o\0s\0\xE9\0,\0b\0,\0.\0005\0\n\0y\0,\0b\0,\0c\0,\0002\0"s,
  };
  for (const std::string& file : files)
    EXPECT_EQ(refusal_of(file), "accepted x: José-b 0.5; y: b-c 2") << file;
}

TEST(Spreadsheet, KeepsSeparatorsAndAnyScriptInsideNames) {
  EXPECT_EQ(read_as_text("from,to\n\"Li, 李\",Новый Орлеан\n#1,\"say \"\"hi\"\"\"\n"),
            "in: #1-say \"hi\" 1, Li, 李-Новый Орлеан 1");
}

TEST(Spreadsheet, WarnsOfNamesThatOnlyLookAlike) {
  const std::vector<std::pair<std::string, std::string>> pairs{{"Jos\u00E9", "Jose\u0301"},
                                                               {"a b", "a\u00A0b"},
                                                               {"work", "WORK"},
                                                               {"work", "work."},
                                                               {"a", "\uFF41"},
                                                               {"7", "007"},
                                                               {"7", "7.0"}};
  for (const auto& [one, other] : pairs) {
    const LoadedNetwork loaded =
        parse_network("in", join(std::vector<std::string>{"u,v\nx,", one, "\nx,", other}, ""));
    EXPECT_EQ(loaded.graph.vertex_count(), 3U);
    EXPECT_THAT(loaded.summary, testing::HasSubstr("warning: 1 pair of vertices look alike")) << other;
  }
  EXPECT_THAT(parse_network("in", "u,v,layer\nA,B,Work\nA,C,work\n").summary,
              testing::HasSubstr("1 pair of layers"));
  EXPECT_THAT(parse_network("in", "u,v\nA,B\n0,10\n").summary, testing::Not(testing::HasSubstr("warning")));
}

TEST(Spreadsheet, RefusesWhatItWouldHaveToGuess) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"source,target,season\na,b,spring\n", "--columns u,v,layer to use it"},
      {"source,target,layer,calls\na,b,x,3\n", "--columns u,v,layer,weight to use it"},
      {"Ebene;Von;Nach\n1;1;2\n1;2;3\n", "looks like a header"},
      {",0,1,2\n0,1,a,b\n1,1,b,c\n", "--columns _,layer,u,v"},
      {"u,v,weight\na,b,\"1,234\"\n", "--decimal"},
      {"u;v;weight\na;b;0,5\nb;c;1.234\n", "in.txt:3: the weight '1.234'"},
      {"u,v\n1,2.0\n2,3.0\n", "'1.0' and '1' would be two vertices"},
      {"u,v,layer\na,,x\n", "in.txt:2: a vertex's name is missing"},
      {"u,v\n\"a,b\nb,c\nc\",d\nd,e\n", "in.txt:2: the quoted name"},
      {"u,v\nJosé,b\nJos\xE9,c\n", "in.txt:3: the bytes here are not valid UTF-8"},
  };
  for (const auto& [file, message] : cases) EXPECT_THAT(refusal_of(file), testing::HasSubstr(message));
}

TEST(Spreadsheet, NeverDropsARowThatCouldBeAnEdge) {
  const std::string star = "hub a\nhub b\nhub c\nhub d\nhub e\nhub f\n";
  EXPECT_THAT(read_as_text("x y\n" + star, with_columns("u,v")), testing::HasSubstr("x-y 1"));
  EXPECT_THAT(read_as_text("a b\nfrom to\nb c\n"), testing::HasSubstr("a-b 1, b-c 1, from-to 1"));
  EXPECT_THAT(refusal_of("day,night\nsun,moon\n", with_columns("u,v")), testing::HasSubstr("--header"));
  EXPECT_THAT(refusal_of("u,v\na,b\n% share,b\n"), testing::HasSubstr("--comments"));
}

TEST(Spreadsheet, SkipsAnUnknownHeaderOnceTheColumnsAreGiven) {
  EXPECT_EQ(read_as_text("Von;Nach;Ebene\n1;2;x\n2;3;x\n", with_columns("u,v,layer")), "x: 1-2 1, 2-3 1");
}

}  // namespace mldense
