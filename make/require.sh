#!/bin/sh
# Usage: require.sh COMMAND DEBIAN_PACKAGE
# Succeeds if COMMAND exists or, for an empty COMMAND, if the package is installed. Otherwise root
# gets the package through apt-get, and anyone else is told what is missing.
tool=${1%% *}
package=$2

present() {
    if [ -n "$tool" ]; then
        command -v "$tool" >/dev/null
    else
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed'
    fi
}

present && exit
if [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
    echo "Installing the missing package $package"
    export DEBIAN_FRONTEND=noninteractive
    # Parallel jobs take turns, since updating does not wait for apt's own lock.
    flock /var/lib/apt apt-get -qq update
    flock /var/lib/apt apt-get -qq -o DPkg::Lock::Timeout=120 install --no-install-recommends \
        "$package" >/dev/null
    present && exit
fi
echo "${tool:-$package} is needed but missing. On Debian: apt-get install $package" >&2
exit 1
