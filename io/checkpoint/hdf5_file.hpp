#pragma once

#include <string>

#include "io/checkpoint/entry.hpp"
#include "io/text/descriptor.hpp"

// The only code that calls HDF5. It takes no locks, since no file is changed once it has its name.
namespace minlat::store {

// Fills the empty `file`, but for the room of the seal. Numbers become attributes, and arrays and texts
// checksummed datasets. Deferred groups are made and dropped one at a time. Throws std::system_error.
void write_hdf5(const std::string& name, const Descriptor& file, const Entry& root);

// Groups that were deferred are so again, and keep the file open. Throws Damage. The library trusts what it
// reads: check the seal first.
Entry read_hdf5(const std::string& path);

}  // namespace minlat::store
