#include "mldense/lp/linear_program.hpp"

#include <glpk.h>

#include <algorithm>
#include <atomic>
#include <climits>
#include <cmath>
#include <csetjmp>
#include <cstring>
#include <future>
#include <memory>
#include <string>
#include <thread>

#include "mldense/support/error.hpp"
#include "mldense/support/hard_stop.hpp"
#include "mldense/support/random.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// Counts this thread's GLPK aborts. Each one frees every problem that the thread had.
thread_local unsigned current_environment = 0;

void free_environment() {
  glp_free_env();
  ++current_environment;
}

struct AbortTrap {
  std::jmp_buf target;
  char message[160];  // NOLINT(*-c-arrays): filled while memory may be exhausted
};
thread_local AbortTrap trap;

std::atomic<bool> may_abandon = false;
/// Of a thread that exists for one solve.
thread_local bool is_own_thread = false;

/// GLPK's reports of progress are the only chances to look at a stop.
bool looks_for_stop() { return (may_abandon || is_own_thread) && HardStop::may_be_stopped(); }

int keep_first_message(void* /*unused*/, const char* text) {
  if (looks_for_stop() && HardStop::seconds_left() <= 0) std::longjmp(trap.target, 1);
  if (glp_at_error() != 0 && trap.message[0] == '\0')
    std::strncpy(trap.message, text, sizeof trap.message - 1);
  return 1;
}

/// Runs GLPK calls. `calls` must own nothing that needs destroying, as an abort jumps over it.
template <class Calls>
void guarded(const Calls& calls) {
  trap.message[0] = '\0';
  if (setjmp(trap.target) != 0) {
    free_environment();
    HardStop::check();
    throw SolverError("GLPK stopped: " + std::string(trim(trap.message)));
  }
  glp_term_hook(keep_first_message, nullptr);
  glp_error_hook([](void* /*unused*/) { std::longjmp(trap.target, 1); }, nullptr);
  calls();
  glp_error_hook(nullptr, nullptr);
  glp_term_hook(nullptr, nullptr);
}

int glpk_index(std::size_t index) { return static_cast<int>(index) + 1; }

/// Pivots for each row and column, before a solve is given up.
constexpr double usual_patience = 50;
/// The same before glp_exact is taken to cycle, when each pivot may take milliseconds. Solves that end need
/// up to about two. Less would sometimes bring the remedy without need.
constexpr double patience_with_ties = 4;

glp_smcp limits_for(glp_prob* problem, double patience = usual_patience) {
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = looks_for_stop() ? GLP_MSG_ON : GLP_MSG_OFF;
  settings.out_dly = settings.out_frq = 20;  // milliseconds
  const double size = glp_get_num_rows(problem) + glp_get_num_cols(problem);
  settings.it_lim = static_cast<int>(std::min(patience * (20 + size), double{INT_MAX}));
  return settings;
}

/// GLPK's own clock runs on while the process is paused, so it may give up with time to spare.
int run_until_due(int (*solver)(glp_prob*, const glp_smcp*), glp_prob* problem, glp_smcp settings) {
  for (;;) {
    settings.tm_lim = static_cast<int>(std::clamp(HardStop::seconds_left() * 1000, 1.0, double{INT_MAX}));
    const int code = solver(problem, &settings);
    if (code != GLP_ETMLIM || HardStop::seconds_left() <= 0) return code;
  }
}

void multiply_objective(glp_prob* problem, int power_of_two) {
  for (int column = 1; column <= glp_get_num_cols(problem); ++column)
    glp_set_obj_coef(problem, column, std::ldexp(glp_get_obj_coef(problem, column), power_of_two));
}

}  // namespace

void allow_abandoning_glpk() { may_abandon = true; }

/// A problem and its basis, which another thread can take over.
struct LinearProgram::Copy {
  struct Row {
    std::vector<Entry> entries;
    Relation relation;
    double bound;
    int status;
  };
  struct Column {
    Sign sign;
    double objective;
    int status;
  };
  std::vector<Row> rows;
  std::vector<Column> columns;
  std::vector<double> values = {};
  std::vector<double> duals = {};
  double seconds = HardStop::seconds_left();
};

LinearProgram::LinearProgram() : environment_(current_environment) {
  // GLPK keeps memory for each thread that uses it, and does not free that when the thread ends.
  thread_local const std::shared_ptr<void> at_thread_end(nullptr,
                                                         [](void* /*unused*/) { free_environment(); });
  guarded([&] {
    problem_ = glp_create_prob();
    glp_set_obj_dir(problem_, GLP_MAX);
  });
}

LinearProgram::~LinearProgram() {
  if (environment_ == current_environment) glp_delete_prob(problem_);
}

void LinearProgram::stage(std::span<const Entry> entries) {
  staged_indices_.assign(1, 0);
  staged_values_.assign(1, 0);
  for (const Entry& entry : entries) {
    staged_indices_.push_back(glpk_index(entry.index));
    staged_values_.push_back(entry.value);
    greatest_coefficient_ = std::max(greatest_coefficient_, std::abs(entry.value));
  }
}

void LinearProgram::add_column(Sign sign, double objective, std::span<const Entry> rows) {
  stage(rows);
  guarded([&] {
    const int column = glp_add_cols(problem_, 1);
    glp_set_col_bnds(problem_, column, sign == Sign::free ? GLP_FR : GLP_LO, 0, 0);
    glp_set_obj_coef(problem_, column, objective);
    glp_set_mat_col(problem_, column, static_cast<int>(rows.size()), staged_indices_.data(),
                    staged_values_.data());
  });
}

void LinearProgram::add_row(std::span<const Entry> columns, Relation relation, double bound) {
  stage(columns);
  guarded([&] {
    const int row = glp_add_rows(problem_, 1);
    glp_set_row_bnds(problem_, row, relation == Relation::equal ? GLP_FX : GLP_UP, bound, bound);
    glp_set_mat_row(problem_, row, static_cast<int>(columns.size()), staged_indices_.data(),
                    staged_values_.data());
  });
}

void LinearProgram::remove_columns(std::span<const std::size_t> columns) {
  if (columns.empty()) return;
  staged_indices_.assign(1, 0);
  std::ranges::transform(columns, std::back_inserter(staged_indices_), glpk_index);
  guarded([&] { glp_del_cols(problem_, static_cast<int>(columns.size()), staged_indices_.data()); });
}

void LinearProgram::pivot(std::size_t row, std::size_t column) {
  glp_set_row_stat(problem_, glpk_index(row), GLP_NU);
  glp_set_col_stat(problem_, glpk_index(column), GLP_BS);
}

bool LinearProgram::is_basic(std::size_t column) const {
  return glp_get_col_stat(problem_, glpk_index(column)) == GLP_BS;
}

void LinearProgram::scale() {
  guarded([&] { glp_scale_prob(problem_, GLP_SF_EQ | GLP_SF_2N); });
}

LpOutcome LinearProgram::solve(Simplex method, double tolerance) {
  // GLPK's pricing squares products of coefficients, and aborts once these overflow.
  constexpr double greatest_safe_coefficient = 1e40;
  LpOutcome outcome = LpOutcome::failed;
  if (greatest_coefficient_ > greatest_safe_coefficient) return outcome;
  for (int attempt = 0; attempt < 2 && outcome == LpOutcome::failed; ++attempt) {
    glp_smcp settings = limits_for(problem_);
    if (attempt == 0) {
      settings.meth = method == Simplex::dual ? GLP_DUALP : GLP_PRIMAL;
      settings.tol_bnd = settings.tol_dj = tolerance;
    }
    int code = 0;
    guarded([&] {
      if (attempt > 0) glp_std_basis(problem_);
      code = run_until_due(glp_simplex, problem_, settings);
    });
    outcome = collect(code);
  }
  return outcome;
}

int LinearProgram::stage_row(int row) {
  staged_indices_.resize(glp_get_num_cols(problem_) + 1);
  staged_values_.resize(staged_indices_.size());
  return glp_get_mat_row(problem_, row, staged_indices_.data(), staged_values_.data());
}

void LinearProgram::multiply_row(int row, int power_of_two) {
  const int count = stage_row(row);
  guarded([&] {
    for (double& value : std::span(staged_values_).subspan(1, count)) value = std::ldexp(value, power_of_two);
    glp_set_mat_row(problem_, row, count, staged_indices_.data(), staged_values_.data());
    const double bound = std::ldexp(glp_get_row_ub(problem_, row), power_of_two);
    glp_set_row_bnds(problem_, row, glp_get_row_type(problem_, row), bound, bound);
  });
}

LinearProgram::Copy LinearProgram::copy() {
  Copy copy;
  for (int row = 1; row <= glp_get_num_rows(problem_); ++row) {
    std::vector<Entry> entries(stage_row(row));
    for (std::size_t j = 0; j < entries.size(); ++j)
      entries[j] = {static_cast<std::size_t>(staged_indices_[j + 1] - 1), staged_values_[j + 1]};
    copy.rows.push_back({std::move(entries),
                         glp_get_row_type(problem_, row) == GLP_FX ? Relation::equal : Relation::at_most,
                         glp_get_row_ub(problem_, row), glp_get_row_stat(problem_, row)});
  }
  for (int column = 1; column <= glp_get_num_cols(problem_); ++column)
    copy.columns.push_back({glp_get_col_type(problem_, column) == GLP_FR ? Sign::free : Sign::non_negative,
                            glp_get_obj_coef(problem_, column), glp_get_col_stat(problem_, column)});
  return copy;
}

LpOutcome LinearProgram::solve_copy(Copy& copy) {
  LinearProgram program;
  glp_prob* const problem = program.problem_;
  for (const Copy::Column& column : copy.columns) {
    program.add_column(column.sign, column.objective);
    glp_set_col_stat(problem, glp_get_num_cols(problem), column.status);
  }
  for (const Copy::Row& row : copy.rows) {
    program.add_row(row.entries, row.relation, row.bound);
    glp_set_row_stat(problem, glp_get_num_rows(problem), row.status);
  }
  const LpOutcome outcome = program.solve_without_ties();
  for (std::size_t j = 0; j < copy.columns.size(); ++j)
    copy.columns[j].status = glp_get_col_stat(problem, glpk_index(j));
  for (std::size_t i = 0; i < copy.rows.size(); ++i)
    copy.rows[i].status = glp_get_row_stat(problem, glpk_index(i));
  copy.values = program.values_;
  copy.duals = program.duals_;
  return outcome;
}

/// One pivot in rationals can take seconds, and nothing can break into it. So it gets a thread of its own,
/// which is left to end by itself if it is too late.
LpOutcome LinearProgram::solve_exactly() {
  const auto shared = std::make_shared<Copy>(copy());
  const auto is_abandoned = std::make_shared<std::atomic<bool>>(false);
  std::packaged_task<LpOutcome()> task([=] {
    is_own_thread = true;
    const HardStop stop(Deadline(shared->seconds, *is_abandoned));
    return solve_copy(*shared);
  });
  std::future<LpOutcome> result = task.get_future();
  std::thread thread(std::move(task));
  while (result.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready) {
    if (HardStop::seconds_left() > 0) continue;
    *is_abandoned = true;
    thread.detach();
    throw Overdue();
  }
  thread.join();
  const LpOutcome outcome = result.get();
  for (std::size_t j = 0; j < shared->columns.size(); ++j)
    glp_set_col_stat(problem_, glpk_index(j), shared->columns[j].status);
  for (std::size_t i = 0; i < shared->rows.size(); ++i)
    glp_set_row_stat(problem_, glpk_index(i), shared->rows[i].status);
  values_ = std::move(shared->values);
  duals_ = std::move(shared->duals);
  return outcome;
}

LpOutcome LinearProgram::solve_without_ties() {
  if (solve_in_rationals(patience_with_ties) == LpOutcome::optimal) return LpOutcome::optimal;
  // glp_exact has no rule against cycling. Raising each zero bound by its own amount, far too small to show
  // in a double, removes the ties that a cycle needs.
  RandomEngine engine(1);
  for (int row = 1; row <= glp_get_num_rows(problem_); ++row) {
    if (glp_get_row_type(problem_, row) != GLP_UP || glp_get_row_ub(problem_, row) != 0) continue;
    const int count = stage_row(row);
    double least = 1;
    for (const double value : std::span(staged_values_).subspan(1, count))
      least = std::min(least, std::abs(value));
    glp_set_row_bnds(problem_, row, GLP_UP, 0, std::ldexp(least * (1 + draw_unit(engine)), -150));
  }
  return solve_in_rationals(usual_patience);
}

LpOutcome LinearProgram::solve_in_rationals(double patience) {
  // glp_exact takes integers as they are but rounds fractions to nine digits, so rows are made integral
  // first.
  std::vector<int> powers(glp_get_num_rows(problem_));
  for (std::size_t row = 0; row < powers.size(); ++row) {
    const int count = stage_row(glpk_index(row));
    staged_values_[0] = glp_get_row_ub(problem_, glpk_index(row));
    int room = 1000;
    for (const double value : std::span(staged_values_).first(count + 1)) {
      if (value != std::floor(value)) powers[row] = std::max(powers[row], 52 - std::ilogb(value));
      if (value != 0) room = std::min(room, 1000 - std::ilogb(value));
    }
    powers[row] = std::min(powers[row], room);
    multiply_row(glpk_index(row), powers[row]);
  }
  // glp_exact aborts if a reduced cost rounds to 0 as a double. A larger objective keeps them clear of that.
  const int largest_power = powers.empty() ? 0 : std::ranges::max(powers);
  const int boost = std::min(900, 2 * (largest_power + std::ilogb(std::max(1.0, greatest_coefficient_))));
  multiply_objective(problem_, boost);
  const glp_smcp settings = limits_for(problem_, patience);
  int code = 0;
  guarded([&] {
    code = run_until_due(glp_exact, problem_, settings);
    if (code != GLP_EBADB && code != GLP_ESING) return;
    glp_std_basis(problem_);
    code = run_until_due(glp_exact, problem_, settings);
  });
  const LpOutcome outcome = collect(code);
  multiply_objective(problem_, -boost);
  for (std::size_t row = 0; row < powers.size(); ++row) {
    multiply_row(glpk_index(row), -powers[row]);
    duals_[row] = std::ldexp(duals_[row], powers[row] - boost);
  }
  return outcome;
}

LpOutcome LinearProgram::collect(int return_code) {
  values_.resize(glp_get_num_cols(problem_));
  duals_.resize(glp_get_num_rows(problem_));
  for (std::size_t j = 0; j < values_.size(); ++j) values_[j] = glp_get_col_prim(problem_, glpk_index(j));
  for (std::size_t i = 0; i < duals_.size(); ++i) duals_[i] = glp_get_row_dual(problem_, glpk_index(i));
  if (return_code == GLP_ETMLIM) throw Overdue();
  return return_code == 0 && glp_get_status(problem_) == GLP_OPT ? LpOutcome::optimal : LpOutcome::failed;
}

}  // namespace mldense
