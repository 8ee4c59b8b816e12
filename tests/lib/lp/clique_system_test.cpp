#include "mldense/lp/factorisation/clique_system.hpp"

#include <set>

#include "lib/small_networks.hpp"
#include "mldense/support/random.hpp"

namespace mldense {
namespace {

struct RandomSystem {
  Cliques cliques;
  std::vector<double> values;
  std::vector<double> signs;
  std::vector<double> diagonal;

  /// Its diagonal dominates, with either sign.
  RandomSystem(std::size_t size, std::size_t clique_count, RandomEngine& engine) : diagonal(size, 1) {
    for (std::size_t c = 0; c < clique_count; ++c) {
      std::set<Unknown> members;
      for (std::size_t draws = 2 + engine() % 4; draws > 0; --draws)
        members.insert(static_cast<Unknown>(engine() % size));
      for (auto member = members.rbegin(); member != members.rend(); ++member) {
        cliques.members.push_back(*member);
        values.push_back(2 * draw_unit(engine) - 1);
        diagonal[*member] += 4;
      }
      cliques.close();
    }
    for (double& entry : diagonal) entry *= signs.emplace_back(engine() % 2 == 0 ? 1 : -1);
  }

  [[nodiscard]] std::vector<double> times(const std::vector<double>& x) const {
    std::vector<double> product(x.size());
    std::ranges::transform(diagonal, x, product.begin(), std::multiplies());
    for (std::size_t c = 0; c < cliques.size(); ++c) {
      for (std::size_t a = cliques.starts[c]; a < cliques.starts[c + 1]; ++a) {
        for (std::size_t b = cliques.starts[c]; b < cliques.starts[c + 1]; ++b)
          product[cliques.members[a]] -= a == b ? 0 : values[a] * values[b] * x[cliques.members[b]];
      }
    }
    return product;
  }
};

}  // namespace

TEST(CliqueSystem, SolvesSparseAndDenseSystemsAlikeOnAnyThreads) {
  RandomEngine engine(1);
  for (const std::size_t size : {1, 2, 7, 8, 33, 64, 150, 700, 2000}) {
    for (const std::size_t clique_count : {size / 8, size / 2, size, 3 * size}) {
      const RandomSystem random(size, clique_count, engine);
      std::vector<double> expected(size);
      std::ranges::generate(expected, [&] { return draw_unit(engine); });
      CliqueSystem system(random.cliques, random.signs, 1);
      std::vector<std::vector<double>> answers;
      for (const unsigned threads : {1, 3}) {
        system.factor(random.diagonal, random.values, {threads});
        system.solve(answers.emplace_back(random.times(expected)));
      }
      EXPECT_EQ(answers[0], answers[1]);
      for (std::size_t j = 0; j < size; ++j) ASSERT_NEAR(answers[0][j], expected[j], 1e-12) << size;
    }
  }
}

TEST(DenseFactor, GivesTheSameBitsAtEveryVectorWidth) {
  constexpr std::size_t size = 101;
  std::vector<std::vector<double>> answers;
  for (const std::size_t lanes : {2, 4, 8}) {
    RandomEngine engine(1);
    DenseFactor factor(size, strip_kernels(lanes));
    factor.allocate();
    for (std::size_t row = 0; row < size; ++row) {
      for (std::size_t column = 0; column <= row; ++column)
        factor.row(row)[column * strip_rows] = column == row ? size : draw_unit(engine);
    }
    const std::vector<double> ones(size, 1);
    factor.factor(ones, ones, {});
    factor.solve(answers.emplace_back(ones));
  }
  EXPECT_GT(answers[0][0], 0);
  EXPECT_EQ(answers[0], answers[1]);
  EXPECT_EQ(answers[0], answers[2]);
}

}  // namespace mldense
