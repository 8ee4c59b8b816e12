#pragma once

#include <functional>
#include <string>
#include <vector>

#include "catalog/networks.hpp"
#include "config/config.hpp"

namespace mldense {

/// The name under which the fingerprint of a `dataset`, `input`, `truth`, `command` or `depends` is kept.
std::string fingerprint_name(std::string_view key, const Value& value);

/// The name under which the fingerprints note that this input holds a matrix. Only then does `loops: keep`
/// differ from its default, and so change a job's key.
std::string matrix_mark_name(std::string_view key, const Value& value);
/// Likewise, if its times count milliseconds or less, so that a `window` of 1h is not one of 3600.
std::string fine_times_mark_name(std::string_view key, const Value& value);

/// Likewise, of an input that is one file, without its name. It is kept where another has the same size.
std::string content_name(const Value& input);

/// Of all that the config's jobs read; an absent dataset has none. Throws InputError for what cannot be read.
Values fingerprint_inputs(const Config& config, const Folders& folders);

/// Puts back the `earlier` fingerprint of each network whose files have only got other line ends since.
void keep_fingerprints(const Config& config, const Folders& folders, const Values& earlier,
                       Values& fingerprints);

/// The files and folders that the config's networks and commands name.
std::vector<fs::path> named_inputs(const Config& config, const Folders& folders);

/// The paths under `input` and `truth`, as the config spells them.
Words inputs_of(const Config& config);

/// The keys of a network that name files.
const Words& network_file_keys();
/// Visits each value of those keys.
void for_each_network_file(
    const Config& config,
    const std::function<void(const Grid&, const std::string& key, const Value&)>& visit);
/// The files that such a key's value stands for. Throws InputError.
std::vector<fs::path> files_behind(const std::string& key, const Value& value, const Folders& folders);

}  // namespace mldense
