# A frozen sample of a command line. It must load unchanged in every later release.
format: 1
id: post
title: post options
usage: post [OPTIONS] COMMAND [ARGS]...
languages:
  - {id: flag, title: Command line, named_only: true, format: flag}
categories:
  - title: send
    usage: post send [OPTIONS] LETTER
    parameters:
      - name: send.letter
        type: string
        required: true
        option: {command: [post, send], metavar: LETTER}
      - name: send.to
        type: string
        default: home
        names: {flag: --to}
        other_names: [-t]
        option: {command: [post, send], flags: [-t, --to], metavar: PLACE}
      - name: send.stamp
        type: bool
        default: true
        names: {flag: --stamp}
        option: {command: [post, send], flags: [--stamp], negations: [--no-stamp]}
        not_verified: Only the Windows build has it.
