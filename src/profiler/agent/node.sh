#!/bin/sh
# Built as dist/bin/node, which is first on the PATH of a command that may start Node. A shell may have replaced
# NODE_OPTIONS by now, so this puts the agent back in, and then becomes the real Node. See environment.ts.

# A shell drops variables with names such as a-b, and sets a few of its own. Linux still has them as they came.
if [ -n "$ALLOCLENS_PRELOAD" ] && [ -r /proc/self/environ ]; then
  ALLOCLENS_BEFORE_SHELL=$({
    command -p tr '\000\n' '\n\001' |
      LC_ALL=C command -p sed -n -E -e '/^(PWD|OLDPWD|SHLVL|IFS|OPTIND|_)=/p' -e '/^[A-Za-z_][A-Za-z0-9_]*=/!p'
  } 2>/dev/null </proc/self/environ) && export ALLOCLENS_BEFORE_SHELL
fi

alloclens_rest=$PATH:
alloclens_path=
while [ -n "$alloclens_rest" ]; do
  alloclens_entry=${alloclens_rest%%:*}
  alloclens_rest=${alloclens_rest#*:}
  [ "$alloclens_entry/node" -ef "$0" ] || alloclens_path=$alloclens_path$alloclens_entry:
done
PATH=${alloclens_path%:}

[ -n "$ALLOCLENS_PRELOAD" ] || exec node "$@"

# The two spellings are those of requireOptions.
alloclens_unset="--require $ALLOCLENS_PRELOAD "
if [ -z "${NODE_OPTIONS+set}" ] || [ "$NODE_OPTIONS" = "$alloclens_unset" ]; then
  alloclens_from_files=
  case " $*" in *" --env-file"*)
    alloclens_from_files=$(NODE_OPTIONS='' node "${0%/*}/../agent-env-file.js" -- "$@" </dev/null 2>/dev/null) ;;
  esac
  NODE_OPTIONS=$alloclens_unset$alloclens_from_files
else
  case $NODE_OPTIONS in
    *"$ALLOCLENS_PRELOAD"*) ;;
    *) NODE_OPTIONS="--require=$ALLOCLENS_PRELOAD $NODE_OPTIONS" ;;
  esac
fi
export NODE_OPTIONS

# `node --run` starts a shell and loads no agent, so this folder stays on its PATH. That is done once in a process, or
# a version manager's `node` and this one would start each other for ever.
for alloclens_arg; do
  case $alloclens_arg in
    --run | --run=*)
      [ "$ALLOCLENS_RUN_PID" != $$ ] && alloclens_node=$(command -v node) || break
      export ALLOCLENS_RUN_PID=$$
      unset ALLOCLENS_BEFORE_SHELL
      PATH=${0%/*}:$PATH
      exec "$alloclens_node" "$@"
      ;;
    -*) ;;
    *) break ;;
  esac
done
exec node "$@"
