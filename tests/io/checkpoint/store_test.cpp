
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

Entry through_hdf5(const Entry& tree) {
  const ScratchFile file;
  file.save(1, tree);
  return store::read_hdf5(file.path);
}

// It counts how many of its parcels are in memory at once.
struct CountingKeeper : AnyParcel::Keeper {
  static inline int open = 0, most_open = 0;
  int value = 0;

  AnyParcel::Value fetch() const override {
    most_open = std::max(most_open, ++open);
    return std::shared_ptr<const std::vector<int>>(new std::vector(5000, value), [](const auto* contents) {
      --open;
      delete contents;
    });
  }
};

TEST_CASE("parcels are written one at a time, and read when they are opened, also once the file is gone") {
  std::vector<Parcel<std::vector<int>>> parcels(12);
  for (int index = 0; auto& parcel : parcels) {
    const auto keeper = std::make_shared<CountingKeeper>();
    keeper->value = index++;
    parcel.keeper = keeper;
  }
  Entry tree;
  store::lend(tree, "parcels", parcels);
  CHECK(CountingKeeper::most_open == 0);
  const Entry stored = through_hdf5(tree);
  CHECK(CountingKeeper::most_open == 1);
  CHECK(stored.at("parcels").at("11").children.empty());
  store::get(stored, "parcels", parcels);
  REQUIRE(parcels.size() == 12);
  for (int index = 0; const auto& parcel : parcels) CHECK(*parcel.open() == std::vector(5000, index++));
}

TEST_CASE("a record of any shape comes back from HDF5 unchanged") {
  for (int seed = 0; seed < 30; ++seed) {
    Random random(seed);
    Sample sample = testing::random_sample(random, 3);
    if (seed == 0) sample.rows.emplace_back(200'001, 5);  // several chunks
    Sample read;
    store::get_fields(through_hdf5(tree_of(sample)), read);
    CHECK(read == sample);
  }
}

TEST_CASE("long arrays reach HDF5 without a copy in the tree") {
  Sample sample;
  sample.rows = {std::vector(1000, 1), std::vector(2000, 2)};
  Entry tree;
  store::lend(tree, "sample", sample);
  CHECK(tree.at("sample").at("rows").at("values").bytes.empty());
  CHECK(store::value_at<Sample>(through_hdf5(tree), "sample") == sample);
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
  file.seal(1, "contents");
  const std::string whole = file.bytes();
  CHECK_NOTHROW(store::check_seal(file.path, 1));
  for (std::size_t position = 0; position < whole.size(); ++position) {
    file.overwrite(whole.substr(0, position));
    CHECK_THROWS_AS(store::check_seal(file.path, 1), store::Damage);
    std::string flipped = whole;
    flipped[position] = static_cast<char>(flipped[position] ^ (1 << (position % 8)));
    file.overwrite(flipped);
    CHECK_THROWS_AS(store::check_seal(file.path, 1), store::Damage);
  }
}

TEST_CASE("saving keeps the previous file") {
  const ScratchFile file;
  for (const char* contents : {"first", "second", "third"}) file.seal(1, contents);
  CHECK(file.bytes().ends_with("third"));
  std::filesystem::rename(store::previous_of(file.path), file.path);
  CHECK(file.bytes().ends_with("second"));
}

}  // namespace
}  // namespace minlat
