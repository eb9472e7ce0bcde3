#include "cluster/thread_workers.hpp"

#include "cluster/round_board.hpp"

namespace minlat {

std::vector<std::any> ThreadWorkers::run_round(const Round& round) {
  RoundBoard board(round, bench_, cancel_);
  const int helpers = std::min(crew_.size(), board.size() - 1);
  for (int i = 0; i < helpers; ++i) crew_.submit([&board] { board.work(board.take()); });
  board.work(board.take());
  crew_.finish();
  return std::move(board).results();
}

}  // namespace minlat
