
#include "io/checkpoint/hdf5_image.hpp"
#include "io/checkpoint/records.hpp"
#include "tests/io/checkpoint/scratch_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sample_record.hpp"

namespace minlat {
namespace {

using store::Entry;
using testing::Sample;
using testing::ScratchFile;

Entry tree_of(const Sample& record) {
  Entry tree;
  store::put(tree, "record", record);
  return tree.take("record");
}

TEST_CASE("a record of any shape comes back from HDF5 unchanged") {
  for (int seed = 0; seed < 30; ++seed) {
    Random random(seed);
    Sample sample = testing::random_sample(random, 3);
    if (seed == 0) sample.rows.emplace_back(200'001, 5);  // several chunks
    Sample read;
    store::get_fields(store::from_hdf5(store::to_hdf5(tree_of(sample))), read);
    CHECK(read == sample);
  }
}

TEST_CASE("long arrays reach HDF5 without a copy in the tree") {
  Sample sample;
  sample.rows = {std::vector(1000, 1), std::vector(2000, 2)};
  Entry tree;
  store::lend(tree, "sample", sample);
  CHECK(tree.at("sample").at("rows").at("values").bytes.empty());
  CHECK(store::value_at<Sample>(store::from_hdf5(store::to_hdf5(tree)), "sample") == sample);
}

TEST_CASE("a field that is missing is refused, in a record and in a column, even if it is optional") {
  Random random(1);
  Sample sample = testing::random_sample(random, 0);
  sample.children = {testing::random_sample(random, 0)};
  sample.maybe = GENERATE(std::optional<int>(), std::optional(3));
  const Entry whole = tree_of(sample);
  Sample read;
  for (std::size_t field = 0; field < whole.children.size(); ++field) {
    Entry tree = whole;
    tree.take(whole.children[field].name);
    CHECK_THROWS_AS(store::get_fields(tree, read), store::Damage);
  }
  for (const Entry& column : whole.at("children").children) {
    Entry tree = whole;
    tree.add(tree.take("children")).take(column.name);
    CHECK_THROWS_AS(store::get_fields(tree, read), store::Damage);
  }
}

TEST_CASE("a field of another type is refused") {
  Entry tree;
  store::put(tree, "large", 1.5);
  Sample read;
  CHECK_THROWS_AS(store::get_fields(tree, read), store::Damage);
}

TEST_CASE("every flipped bit and every cut of a sealed file is noticed") {
  const ScratchFile file;
  store::write_sealed(file.path, 1, "contents");
  const std::string whole = file.bytes();
  CHECK(store::read_sealed(file.path, 1) == "contents");
  for (std::size_t position = 0; position < whole.size(); ++position) {
    file.overwrite(whole.substr(0, position));
    CHECK_THROWS_AS(store::read_sealed(file.path, 1), store::Damage);
    std::string flipped = whole;
    flipped[position] = static_cast<char>(flipped[position] ^ (1 << (position % 8)));
    file.overwrite(flipped);
    CHECK_THROWS_AS(store::read_sealed(file.path, 1), store::Damage);
  }
}

TEST_CASE("saving keeps the previous file") {
  const ScratchFile file;
  for (const char* contents : {"first", "second", "third"}) store::write_sealed(file.path, 1, contents);
  CHECK(store::read_sealed(file.path, 1) == "third");
  CHECK(store::read_sealed(store::previous_of(file.path), 1) == "second");
}

}  // namespace
}  // namespace minlat
