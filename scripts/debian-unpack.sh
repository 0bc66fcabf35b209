#!/usr/bin/env bash
# Unpacks Debian packages into a folder without touching the system; needs no root.
# usage: debian-unpack.sh [--with-dependencies] SUITE[:ARCHITECTURE] DESTINATION PACKAGE...
set -euo pipefail

with_dependencies=false
if [ "${1:-}" = --with-dependencies ]; then
    with_dependencies=true
    shift
fi
suite=${1%:*}
architecture=$(dpkg --print-architecture)
[[ $1 != *:* ]] || architecture=${1#*:}
destination=$(realpath -m "$2")
shift 2

# The mirror is whichever one this machine already uses for Debian's main archive.
find_mirror() {
    # shellcheck disable=SC2016
    apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' |
        awk '$3 == "main" && $2 ~ /^(bookworm|trixie|forky|sid|stable|oldstable|testing|unstable)$/ && !found {
                 print $1; found = 1 }'
}

mirror=$(find_mirror)
if [ -z "$mirror" ]; then
    echo "vict: apt knows no Debian mirror, so $* cannot be downloaded" >&2
    exit 1
fi

state=$destination.apt
rm -rf "$state" "$destination.partial"
trap 'rm -rf "$state" "$destination.partial"' EXIT
mkdir -p "$state/lists/partial" "$state/cache/archives/partial" "$state/none" "$destination.partial"
: >"$state/status"
echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" >"$state/sources.list"

private_apt() {
    apt-get -qq -o "Dir::Etc::sourcelist=$state/sources.list" -o "Dir::Etc::sourceparts=$state/none" \
        -o "Dir::Etc::preferencesparts=$state/none" -o "Dir::State::lists=$state/lists" \
        -o "Dir::State::status=$state/status" -o "Dir::Cache=$state/cache" -o Debug::NoLocking=true \
        -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture" \
        -o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=3 -o Acquire::Languages=none "$@"
}

echo "vict: unpacking $* from Debian $suite into $destination"
# The system's hooks would act on the system's own cache.
printf '#clear APT::Update::Post-Invoke;\n#clear APT::Update::Post-Invoke-Success;\n' >"$state/apt.conf"
private_apt -c "$state/apt.conf" --error-on=any update
if $with_dependencies; then
    private_apt install --download-only --no-install-recommends --yes "$@" >/dev/null
else
    (cd "$state/cache/archives" && private_apt download "$@")
fi
for package in "$state"/cache/archives/*.deb; do
    dpkg -x "$package" "$destination.partial"
done
rm -rf "$destination"
mv "$destination.partial" "$destination"
