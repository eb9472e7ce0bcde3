#pragma once

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <string>

#include "io/checkpoint/hdf5_file.hpp"
#include "io/checkpoint/sealed_file.hpp"

namespace minlat::testing {

struct ScratchFile {
  std::string path = std::filesystem::temp_directory_path() / ("minlat-store-" + std::to_string(getpid()));

  ~ScratchFile() {
    unlink(path.c_str());
    unlink(store::previous_of(path).c_str());
  }
  void seal(int format, const std::string& contents) const {
    store::write_sealed(path, format, [&](const std::string& /*name*/, const Descriptor& file) {
      file.write_all(std::string(store::seal_size, ' ') + contents);
    });
  }
  void save(int format, const store::Entry& tree) const {
    store::write_sealed(path, format, [&](const std::string& name, const Descriptor& file) {
      store::write_hdf5(name, file, tree);
    });
  }
  std::string bytes() const {
    std::ifstream file(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
  }
  void overwrite(const std::string& bytes) const { std::ofstream(path, std::ios::binary) << bytes; }
};

}  // namespace minlat::testing
