#include "io/number_table.h"

#include <gmock/gmock.h>

#include <array>
#include <bit>
#include <cmath>
#include <random>

#include "io/csv_writer.h"
#include "io/encoding.h"
#include "io/fence.h"
#include "support/refusal.h"

namespace farwave {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using Rows = std::vector<std::array<double, 3>>;

Rows read(const std::string& bytes, std::vector<std::string>* warnings = nullptr) {
  const std::string text = withoutFence(decodeText(bytes, "p.csv"));
  NumberTable table(text, "p.csv", {"x", "y", "t"});
  const std::size_t counted = table.countRows();
  Rows rows;
  for (std::array<double, 3> row{}; table.next(row);) rows.push_back(row);
  EXPECT_GE(counted, rows.size());
  if (warnings != nullptr) *warnings = table.warnings();
  return rows;
}

std::string widened(std::string_view ascii, std::size_t width, bool bigEndian) {
  std::string bytes(ascii.size() * width, '\0');
  for (std::size_t i = 0; i < ascii.size(); ++i) {
    bytes[i * width + (bigEndian ? width - 1 : 0)] = ascii[i];
  }
  return bytes;
}

TEST(NumberTable, ReadsATableHoweverItWasSaved) {
  const std::string clean = "x,y,t\n-0.5,1.25,0\n1234.5,2,1e6\n";
  const std::vector<std::string> forms{
      clean,
      "\xEF\xBB\xBF" + clean,
      "\xFF\xFE" + widened(clean, 2, false),
      "\xFE\xFF" + widened(clean, 2, true),
      "\0\0\xFE\xFF"s + widened(clean, 4, true),
      "x;y;t\n-0,5;1,25;0\n1\240234,5;2;1e6\n",
      "x,y,t\r\n-0.5,1.25,0\r\n1234.5,2,1e6",
      "x,y,t\r-0.5,1.25,0\r1234.5,2,1e6\r",
      "x;y;t\n-0,5;1,25;0\n1234,5;2;1,00E+06\n",
      "sep=;\nx;y;t\n-0,5;1,250;0\n1.234,5;2;1.000.000\n",
      "x;y;t\n-0.5;1.250;0\n1'234.5;2;1000000\n",
      "x\ty\tt\n\u22120,5\t1,25\t0\n1\u202F234,5\t2\t1 000 000\n",
      "\"x\",\"y\",\"t\"\n\"-0,5\",\"1,25\",\"0\"\n\"1234,5\",\"2\",\"1e6\"\n",
      "x,y,t\n-0.5,1.25,0\n\"1,234.5\",2,\"1,000,000\"\n",
      " T (s), Y [m] ,X\n0, +1.25, -.5\n1e6, 2., 1234.5\n",
      "n,x,note,y,t,\n#1,-0.5,\"a, \"\"b\"\"\nc\",1.25,0,\n#2,1234.5,caf\xE9,2,1e6,,\n",
      "Probes in x y t, \"run 2\n\n,,\nx,y,t\n\n-0.5,1.25,0\n,,\n# a, b, c\n1234.5,2,1e6\n\n",
      "# x   y   t\n  -0.5  1.25 0 \n1234.5 2    1e6\n",
  };
  for (const std::string& form : forms) {
    EXPECT_EQ(read(form), (Rows{{-0.5, 1.25, 0}, {1234.5, 2, 1e6}})) << form;
  }
}

TEST(NumberTable, ReadsWhatOtherProgramsWrite) {
  const std::vector<std::string> forms{
      "5.000000000000000000e-01 7.5e-01 1.2e+00\n-1.0e+00 2.0e+00 3.0e+00\n",
      "# two points\n0.5,0.75,1.2\n-1,2,3\n",
      "# these two points\n0.5,0.75,1.2\n-1,2,3\n",
      "# xpos ypos t_0\n0.5 0.75 1.2\n-1 2 3\n",
      "0,5;0,75;1,2\n-1;2;3\n",
      "# x y t\n0.5,0.75,1.2\n-1,2,3\n",
      "# x,y,t\n0.5 0.75 1.2\n-1 2 3\n",
      "x  y t\n0.5 \t0.75\t1.2\n-1  2\t3\n",
      "% x y t gain\n0.5 0.75 1.2 2\n% a note\n-1 2 3 2\n",
      "// Columns: x y t gain\n0.5 0.75 1.2 2\n-1 2 3 2 # the far one\n",
      "Places x y and times t\nx y t\n0.5 0.75 1.2\n-1 2 3\n",
      "Places x y t\nx,y,time\n0.5,0.75,1.2\n-1,2,3\n",
      "id x y t note\n1 0.5 0.75 1.2\n2 -1 2 3 far\n",
      "id x y t sound level\n1 0.5 0.75 1.2 60\n2 -1 2 3 70\n",
      "\"Mic no\" x y t\n1 0.5 0.75 1.2\n2 -1 2 3\n",
      "x (in m) y / m t [s] gain\n0.5 0.75 1.2 2\n-1 2 3 2\n",
      "Time (s),x_m,y/m\n1.2,0.5,0.75\n3,-1,2\n",
      "time,x,y,t\n12:00,0.5,0.75,1.2\n12:01,-1,2,3\n",
      "x,y,t\n#9,9,9\n0.5,0.75,1.2\n%-9.5,9,9\n-1,2,3\n",
      "0.5 0.75 1.2\n#9 9 9\n-1 2 3\n",
      "x,y,t,gain\nm,m,s,dB\n0.5,0.75,1.2,0\n-1,2,3,0\n",
      "x y t\n[m] [m] [s]\n0.5 0.75 1.2\n-1 2 3\n",
      "\"x\" \"y\" \"t\"\n\"7\" 0.5 0.75 1.2\n\"3\" -1 2 3\n",
      "\"x\",\"y\",\"t\"\n\"1\",0.5,0.75,1.2\n\"2\",-1,2,3\n",
      "x\ty\tt\n1\t0.5\t0.75\t1.2\n2\t-1\t2\t3\n",
      "x y t\nnear 0.5 0.75 1.2\nfar -1 2 3\n",
      "     x     y    t\n8  0.5  0.75  1.2\n3 -1.0  2.00  3.0\n",
      "       x     y    t\nmic                \n8    0.5  0.75  1.2\n3   -1.0  2.00  3.0\n",
      "x y t\n0.5D0 7.5d-1 0.12D+01\n-1.D0 2D0 3\n",
      "```csv\r\nx,y,t\r\n0.5,0.75,1.2\r\n-1,2,3\r\n```\r\n",
      "Here they are:\n\n```\n0.5 0.75 1.2\n-1 2 3\n```\nThat is 2 points.\n",
      "| x | y | t |\n|--:|:-:|---|\n| 0.5 | 0.75 | 1.2 |\n| -1 | 2 | 3 |\n",
  };
  for (const std::string& form : forms) {
    Rows rows;
    EXPECT_EQ(refusal([&] { rows = read(form); }), "accepted") << form;
    EXPECT_EQ(rows, (Rows{{0.5, 0.75, 1.2}, {-1, 2, 3}})) << form;
  }
}

TEST(NumberTable, FindsTheUnitsOfLengthHoweverTheyAreStated) {
  for (const std::string head :
       {"x (m),y (mm),t (s)", "X [Metres],Y [millimeters],T", "x_m,y_mm,time", "x/m,y/mm,t/s",
        "x..m.,y..mm.,t..s.", "x in m,y in mm,t", "x (in m) y / mm t [s]", "# x (m) y (mm) t",
        "x,y,t\nm,mm,s", "x y t\n[m] [mm] [s]", "# x y t\n# m mm s", "x,y,t\n# m,mm,s",
        "\"x (east, m)\",\"y (north, mm)\",t"}) {
    const std::string text = head + (head.find(',') == std::string::npos ? "\n1 2 3" : "\n1,2,3");
    const NumberTable table(text, "p.csv", {"x", "y", "t"});
    EXPECT_EQ(table.unitOf(0), "m") << head;
    EXPECT_EQ(table.unitOf(1), "mm") << head;
    EXPECT_THAT(table.unitOf(2), testing::AnyOf("", "s")) << head;
  }
  EXPECT_EQ(NumberTable("n x y t\nm mm s\na 1 2 3", "p.csv", {"x", "y"}).unitOf(1), "mm");
  EXPECT_EQ(NumberTable("x,y (in the duct)\n1,2", "p.csv", {"x", "y"}).unitOf(1), "");
}

TEST(NumberTable, SkipsTotalsButNotPointsThatAreCalledSo) {
  std::vector<std::string> warnings;
  for (const std::string last : {"Total,4,6,9", "MEAN:,2,3,4.5", "Sum,,,"}) {
    EXPECT_EQ(read("n,x,y,t\na,1,2,3\nb,3,4,6\n" + last, &warnings).size(), 2) << last;
    EXPECT_THAT(warnings, testing::ElementsAre(HasSubstr("line 4: the row of totals is skipped")));
  }
  EXPECT_EQ(read("x,y,t\n1,2,3\n3,4,6\nTotal,6,9\n").size(), 2);
  EXPECT_EQ(read("x,y,t,field\n1,2,3,total\n1,2,3,total\n", &warnings).size(), 2);
  EXPECT_THAT(warnings, testing::IsEmpty());
  EXPECT_EQ(read("x,y,t,field\n1,2,3,scattered\n1,2,3,total\n").size(), 2);
}

TEST(NumberTable, WarnsOfAFirstRowThatMayNumberTheColumns) {
  std::vector<std::string> warnings;
  EXPECT_EQ(read("0,1,2\n0.5,0.75,1.2\n", &warnings).size(), 2);
  EXPECT_THAT(warnings, testing::ElementsAre(HasSubstr("line 1: the row may only number")));
  read("x,y,t\n0,1,2\n0.5,0.75,1.2\n", &warnings);
  EXPECT_THAT(warnings, testing::IsEmpty());
}

TEST(NumberTable, WarnsOfASecondColumnThatMayBeTheOneMeant) {
  std::vector<std::string> warnings;
  EXPECT_EQ(read("x,y,time,T\n1,2,3,293\n", &warnings), (Rows{{1, 2, 293}}));
  EXPECT_THAT(warnings,
              testing::ElementsAre(HasSubstr("t is read from column 4, and not from \"time\"")));
  read("\"x\" \"x_mm\" \"y\" \"t\"\n\"a\" 1 1000 2 3\n", &warnings);
  EXPECT_THAT(warnings, testing::ElementsAre(HasSubstr("x is read from column 2")));
  read("time,x,y,t\n12:00,1,2,3\n", &warnings);
  EXPECT_THAT(warnings, testing::IsEmpty());
}

TEST(NumberTable, SettlesThreeDecimalsByTheRestOfTheTable) {
  EXPECT_EQ(read("x,y,t\n1.125,0,2\n")[0][0], 1.125);
  EXPECT_EQ(read("x;y;t\n1,125;0;2\n")[0][0], 1.125);
  EXPECT_EQ(read("x;y;t\n1.125;0;2\n0;0,5;1\n")[0][0], 1125);
  EXPECT_EQ(read("x\ty\tt\n1,125\t0\t2\n0\t0.5\t1\n")[0][0], 1125);
  EXPECT_EQ(read("x\ty\tt\n1,125\t0\t2\n0\t0,5\t1\n")[0][0], 1.125);
}

TEST(NumberTable, NamesTheLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "it is empty"},
      {"a,b,c\n1,2,3\n", "no line names all of the columns x, y, t"},
      {"# t x z\n1 2 3\n", "no line names all of the columns"},
      {"1 2 3 4\n", "line 1: there are 4 columns and no header"},
      {"1 2 3\n4 5 6 7\n", "line 2: the row has 4 cells but the first has 3"},
      {"Mic no x y t gain\n1 0.5 0.75 1.2 2\n",
       "line 2: the row has 5 cells but the header has 6 words"},
      {"name x y t gain\nA 1 2 3 4\n5 6 7 8\n", "line 3: the row has 4 cells"},
      {"run x y t gain\n1 0.5 0.75 1.2 2\n  0.6 0.85 1.3 2\n", "line 3: the row has 4 cells"},
      {"x y t gain\n0.5 0.75 1.2 2\n0.6      1.3 2\n", "line 3: the row has 3 cells"},
      {"# columns x y t gain\n0.5 0.75 1.2 2\n", "in doubt"},
      {"C x y t gain\n1 0.75 1.2 2\n", "in doubt"},
      {"-- x y t gain phase\n0.5 0.75 1.2 2 90\n", "in doubt"},
      {"# t_0 x_0 y_0\n1.2 0.5 0.75\n", "no line names all of the columns"},
      {"# tau xpos ypos\n1.2 0.5 0.75\n", "no line names all of the columns"},
      {"# t x z\n# [s] [m] [m]\n1.2 0.5 0.75\n", "no line names all of the columns"},
      {"x,y,t\n--,--,--\n1,2,3\n", "line 2: column x"},
      {"x y t\n0.5 0.75 1.2 2\n", "the row has 4 cells but the header has 3"},
      {"x y t\n1 0 0 2\n3 0 0 2\n", "the row has 4 cells"},
      {"x,y,t\n1,5,2,3\n2,5,2,3\n", "decimal commas"},
      {"x,y,t\nNA,NA,NA\n1,2,3\n", "line 2: column x"},
      {"x,y,t\n(1),(2),(3)\n", "line 2: column x"},
      {"x,y,t\n1,a,3\nx,y,t\n1,2,3\n", "line 2: column y"},
      {"Here:\n```csv\nx,y,t\n1,2,\n```\n", "line 4: column t"},
      {"x,y\n1,2\n", "no line names all of the columns"},
      {"x,y,t,X\n", "line 1: two columns are named x"},
      {"x,y,t\n1,2\n", "line 2: column t: \"\" is an empty cell"},
      {"x,y,t\n\n1,two,3\n", "line 3: column y: \"two\" is not a number"},
      {"x,y,t\n#REF!,2,3\n", "column x: \"#REF!\" is not a number"},
      {"x,y,t\n1,nan,3\n", "is not finite"},
      {"x,y,t\n1,2,1e999\n", "is not finite"},
      {"x,y,t\n0,5,1,25,3\n", "decimal commas need semicolons"},
      {"x,y,t\n\"1,2,3\n", "never closed"},
      {"x,y,t,n\n1,2,3,\"a\nb\"\n1,2,\n", "line 4: column t"},
      {"x;y;t\n1.125;0;2\n", "may have decimals or thousands"},
      {"x\ty\tt\n1,125\t0\t2\n", "may have decimals or thousands"},
      {"x;y;t\n1,125;0,5;2.5\n", "may have decimals or thousands"},
      {"x;y;t\n1,2,3;0;2\n", "is not a number"},
      {"x;y;t\n\2260,5;0;2\n", "is not a number"},
      {widened("x,y,t\n", 2, false), "no byte-order mark"},
      {"PK\x03\x04\x14\0\0\0"s, "p.csv: is not text"},
  };
  for (const auto& each : cases) {
    EXPECT_THAT(refusal([&] { read(each.first); }), HasSubstr(each.second)) << each.first;
  }
}

TEST(NumberTable, ReadsBackEveryDoubleThatWasWritten) {
  std::mt19937_64 random(1);
  Rows rows(5000);
  std::string text;
  CsvWriter writer("x,y,t", [&text](std::string_view block) { text += block; });
  for (auto& row : rows) {
    const auto anyBits = std::bit_cast<double>(random());
    row = {std::isfinite(anyBits) ? anyBits : 0, static_cast<double>(random() % 2'000'000) / 1000,
           std::generate_canonical<double, 64>(random)};
    writer.writeRow(row);
  }
  writer.flush();
  EXPECT_EQ(read(text), rows);
}

TEST(CsvWriter, SpellsEveryNanAlike) {
  std::string text;
  CsvWriter writer("a,b", [&text](std::string_view block) { text += block; });
  writer.writeRow(std::array<double, 2>{NAN, -NAN});
  writer.flush();
  EXPECT_EQ(text, "a,b\nnan,nan\n");
}

}  // namespace
}  // namespace farwave
