openapi: 3.1.0
info:
  title: Orrery
  version: 0.2.0
  description: "Runs your customers' scripts over HTTP: checked, metered and sandboxed"
components:
  securitySchemes:
    key:
      type: http
      scheme: bearer
  schemas:
    BrokenScript:
      type: object
      properties:
        tenant:
          type: string
        script:
          type: string
          pattern: ^[\w-]{1,64}$
          description: The name of a stored script.
        version:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: A version of a stored script, from 1.
        diagnostics:
          type: array
          items:
            $ref: "#/components/schemas/Diagnostic"
          description: The errors and warnings that it would gain.
        tests:
          type: array
          items:
            type: string
          description: The names of the tests that would newly fail.
      required:
        - tenant
        - script
        - version
        - diagnostics
        - tests
      additionalProperties: false
    Call:
      type: object
      properties:
        name:
          type: string
        args:
          type: array
          items: {}
      required:
        - name
        - args
      additionalProperties: false
    Contract:
      type: object
      properties:
        description:
          type: string
          maxLength: 10000
        strict:
          type: boolean
        dialect:
          type: string
          enum:
            - adastra
            - plain
          description: "`adastra` unless given."
        contextSchema:
          type:
            - object
            - boolean
          additionalProperties: true
          description: JSON Schema of the context. It types `self`, and each context must
            fit it.
        resultSchema:
          type:
            - object
            - boolean
          additionalProperties: true
          description: JSON Schema of the result, which must fit it.
        functions:
          type: object
          propertyNames:
            pattern: ^[A-Za-z_]\w*$
          additionalProperties:
            type: object
            properties:
              description:
                type: string
              params:
                type: array
                items:
                  type: object
                  properties:
                    name:
                      type: string
                    schema:
                      type:
                        - object
                        - boolean
                      additionalProperties: true
                      description: The argument.
                  required:
                    - name
                  additionalProperties: false
              returns:
                type:
                  - object
                  - boolean
                additionalProperties: true
                description: The answer. With it a call suspends the run; without it a call is
                  an effect.
            additionalProperties: false
          description: The functions that the script may call as `host.name(…)`.
        limits:
          type: object
          properties:
            fuel:
              type: integer
              minimum: 0
              maximum: 9007199254740991
              description: Instructions, with built-ins charged by the size of their work.
            timeoutMs:
              type: integer
              exclusiveMinimum: 0
              maximum: 9007199254740991
              description: Running only, without queueing or compiling.
            memoryBytes:
              type: integer
              minimum: 0
              maximum: 9007199254740991
              description: All that the run allocates.
            callDepth:
              type: integer
              exclusiveMinimum: 0
              maximum: 9007199254740991
              description: Calls in progress at once.
            outputBytes:
              type: integer
              exclusiveMinimum: 0
              maximum: 9007199254740991
              description: The result, returned context and host-call arguments together, as
                JSON.
          additionalProperties: false
          description: What each run gets, unless it asks for less.
        modules:
          type: object
          propertyNames:
            pattern: ^[A-Za-z_]\w*$
          additionalProperties:
            type: string
          description: Your own helpers, by name. Its scripts import nothing else.
        starter:
          type: string
          description: The source that a new script begins with.
        samples:
          maxItems: 100
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 200
              context:
                description: "Any JSON: the script's `self`."
              answers:
                maxItems: 1000
                type: array
                items:
                  anyOf:
                    - type: object
                      properties:
                        value:
                          description: What the call gives.
                      required:
                        - value
                      additionalProperties: false
                    - type: object
                      properties:
                        error:
                          type: string
                          description: Fails the run at the call, as a `host-error`.
                      required:
                        - error
                      additionalProperties: false
                description: For the host calls that need one, in order.
            required:
              - name
            additionalProperties: false
          description: Inputs to try scripts on.
        record:
          type: object
          properties:
            runs:
              type: string
              enum:
                - none
                - failed
                - all
              description: Which runs to record. `none` unless given.
            days:
              type: number
              exclusiveMinimum: 0
              maximum: 3650
              description: A record's life. 7 unless given.
            keep:
              type: integer
              exclusiveMinimum: 0
              maximum: 1000000
              description: For each script. 1000 unless given.
            redact:
              readOnly: true
              description: Context paths and host functions never to store.
              maxItems: 100
              type: array
              items:
                type: string
                maxLength: 512
          additionalProperties: false
          description: What is recorded of live runs.
        name:
          type: string
          pattern: ^[\w-]{1,64}$
          description: The name of a contract.
        version:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: A version of a stored script, from 1.
        createdAt:
          type: string
          format: date-time
          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
          description: When this version was saved.
      required:
        - strict
        - dialect
        - name
        - version
        - createdAt
      additionalProperties: false
      description: One version of a contract. `ETag` stands for that version.
    ContractSummary:
      type: object
      properties:
        name:
          type: string
          pattern: ^[\w-]{1,64}$
          description: The name of a contract.
        version:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: A version of a stored script, from 1.
        createdAt:
          type: string
          format: date-time
          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
          description: When this version was saved.
        description:
          type: string
          maxLength: 10000
        dialect:
          type: string
          enum:
            - adastra
            - plain
          description: "`adastra` unless given."
        strict:
          type: boolean
      required:
        - name
        - version
        - createdAt
        - dialect
        - strict
      additionalProperties: false
    Diagnostic:
      type: object
      properties:
        code:
          type: string
        severity:
          type: string
          enum:
            - error
            - warning
            - hint
        depth:
          type: integer
          minimum: 1
          maximum: 3
          description: Absent if it was raised while running.
        message:
          type: string
        help:
          type: string
        span:
          $ref: "#/components/schemas/Span"
        related:
          type: array
          items:
            type: object
            properties:
              span:
                $ref: "#/components/schemas/Span"
              message:
                type: string
            required:
              - span
              - message
            additionalProperties: false
        fixes:
          type: array
          items:
            type: object
            properties:
              title:
                type: string
              edits:
                type: array
                items:
                  type: object
                  properties:
                    span:
                      $ref: "#/components/schemas/Span"
                    text:
                      type: string
                  required:
                    - span
                    - text
                  additionalProperties: false
            required:
              - title
              - edits
            additionalProperties: false
      required:
        - code
        - severity
        - message
        - span
      additionalProperties: false
    Failed:
      type: object
      properties:
        status:
          type: string
          const: error
        error:
          $ref: "#/components/schemas/ScriptError"
        logs:
          type: array
          items:
            type: string
        diagnostics:
          type: array
          items:
            $ref: "#/components/schemas/Diagnostic"
        usage:
          type: object
          properties:
            fuel:
              type: integer
              minimum: 0
              maximum: 9007199254740991
            memoryBytes:
              type: integer
              minimum: 0
              maximum: 9007199254740991
            ms:
              type: number
              minimum: 0
            tier:
              type: string
              enum:
                - interpreter
                - compiled
          required:
            - fuel
            - memoryBytes
            - ms
            - tier
          additionalProperties: false
        version:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: The version of the stored script.
        contractVersion:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: The version of the contract.
        runId:
          type: string
          description: Present when the run is recorded.
        now:
          type: string
          description: Present when the script used it.
        seed:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Present when the script used it.
        trace:
          type: array
          items:
            type: object
            properties:
              span:
                $ref: "#/components/schemas/Span"
              values:
                type: array
                items:
                  type: object
                  properties:
                    name:
                      type: string
                    text:
                      type: string
                  required:
                    - name
                    - text
                  additionalProperties: false
            required:
              - span
              - values
            additionalProperties: false
          description: The statements run, in order.
        traceTruncated:
          type: boolean
          const: true
          description: Present when the trace was cut short.
        profile:
          type: array
          items:
            type: object
            properties:
              module:
                type: string
              line:
                type: integer
                exclusiveMinimum: 0
                maximum: 9007199254740991
              fuel:
                type: integer
                minimum: 0
                maximum: 9007199254740991
              hits:
                type: integer
                minimum: 0
                maximum: 9007199254740991
            required:
              - line
              - fuel
              - hits
            additionalProperties: false
      required:
        - status
        - error
        - logs
        - diagnostics
        - usage
      additionalProperties: false
      description: The script does not compile, failed, or met a limit.
    Finished:
      type: object
      properties:
        status:
          type: string
          const: ok
        value:
          description: Left out if the result has no JSON form.
        text:
          type: string
        context: {}
        effects:
          type: array
          items:
            $ref: "#/components/schemas/Call"
          description: Present when `functions` are declared.
        logs:
          type: array
          items:
            type: string
        diagnostics:
          type: array
          items:
            $ref: "#/components/schemas/Diagnostic"
        usage:
          type: object
          properties:
            fuel:
              type: integer
              minimum: 0
              maximum: 9007199254740991
            memoryBytes:
              type: integer
              minimum: 0
              maximum: 9007199254740991
            ms:
              type: number
              minimum: 0
            tier:
              type: string
              enum:
                - interpreter
                - compiled
          required:
            - fuel
            - memoryBytes
            - ms
            - tier
          additionalProperties: false
        version:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: The version of the stored script.
        contractVersion:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: The version of the contract.
        runId:
          type: string
          description: Present when the run is recorded.
        now:
          type: string
          description: Present when the script used it.
        seed:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Present when the script used it.
        trace:
          type: array
          items:
            type: object
            properties:
              span:
                $ref: "#/components/schemas/Span"
              values:
                type: array
                items:
                  type: object
                  properties:
                    name:
                      type: string
                    text:
                      type: string
                  required:
                    - name
                    - text
                  additionalProperties: false
            required:
              - span
              - values
            additionalProperties: false
          description: The statements run, in order.
        traceTruncated:
          type: boolean
          const: true
          description: Present when the trace was cut short.
        profile:
          type: array
          items:
            type: object
            properties:
              module:
                type: string
              line:
                type: integer
                exclusiveMinimum: 0
                maximum: 9007199254740991
              fuel:
                type: integer
                minimum: 0
                maximum: 9007199254740991
              hits:
                type: integer
                minimum: 0
                maximum: 9007199254740991
            required:
              - line
              - fuel
              - hits
            additionalProperties: false
      required:
        - status
        - text
        - logs
        - diagnostics
        - usage
      additionalProperties: false
    Position:
      type: object
      properties:
        offset:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        line:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
        column:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
      required:
        - offset
        - line
        - column
      additionalProperties: false
    Problem:
      type: object
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        code:
          type: string
          description: Stable, for programs.
        detail:
          type: string
        pointer:
          type: string
          description: The JSON pointer of the field at fault.
      required:
        - type
        - title
        - status
        - code
        - detail
      additionalProperties: false
    RecordedRun:
      type: object
      properties:
        id:
          type: string
        at:
          type: string
          format: date-time
          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
        ref:
          type: string
          minLength: 1
          maxLength: 128
          description: Your own name for the run, such as an order's id, to find or erase
            its record by.
        script:
          type: string
          pattern: ^[\w-]{1,64}$
          description: The name of a stored script.
        version:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: A version of a stored script, from 1.
        status:
          type: string
          enum:
            - ok
            - error
        usage:
          type: object
          properties:
            fuel:
              type: integer
              minimum: 0
              maximum: 9007199254740991
            memoryBytes:
              type: integer
              minimum: 0
              maximum: 9007199254740991
            ms:
              type: number
              minimum: 0
            tier:
              type: string
              enum:
                - interpreter
                - compiled
          required:
            - fuel
            - memoryBytes
            - ms
            - tier
          additionalProperties: false
        contractVersion:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: A version of a stored script, from 1.
        context:
          description: As it was sent, less what is redacted.
        calls:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              args:
                type: array
                items: {}
              value: {}
              error:
                type: string
            required:
              - name
              - args
            additionalProperties: false
          description: Each host call in order, with the `value` or `error` that answered
            it.
        now:
          type: string
        seed:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        limits:
          type: object
          properties:
            fuel:
              type: integer
              minimum: 0
              maximum: 9007199254740991
              description: Instructions, with built-ins charged by the size of their work.
            timeoutMs:
              type: integer
              exclusiveMinimum: 0
              maximum: 9007199254740991
              description: Running only, without queueing or compiling.
            memoryBytes:
              type: integer
              minimum: 0
              maximum: 9007199254740991
              description: All that the run allocates.
            callDepth:
              type: integer
              exclusiveMinimum: 0
              maximum: 9007199254740991
              description: Calls in progress at once.
            outputBytes:
              type: integer
              exclusiveMinimum: 0
              maximum: 9007199254740991
              description: The result, returned context and host-call arguments together, as
                JSON.
          additionalProperties: false
          description: What a run may use. A limit above its ceiling is refused.
        value: {}
        effects:
          type: array
          items:
            $ref: "#/components/schemas/Call"
        error:
          type: object
          properties:
            kind:
              type: string
              enum:
                - compile
                - runtime
                - limit
                - request
            code:
              type: string
            message:
              type: string
            help:
              type: string
            pointer:
              type: string
              description: "For the kind `request`: the field at fault."
            span:
              description: Empty, at the start, if the script was never run or had to be cut
                off.
              $ref: "#/components/schemas/Span"
            related:
              type: array
              items:
                type: object
                properties:
                  span:
                    $ref: "#/components/schemas/Span"
                  message:
                    type: string
                required:
                  - span
                  - message
                additionalProperties: false
            fixes:
              type: array
              items:
                type: object
                properties:
                  title:
                    type: string
                  edits:
                    type: array
                    items:
                      type: object
                      properties:
                        span:
                          $ref: "#/components/schemas/Span"
                        text:
                          type: string
                      required:
                        - span
                        - text
                      additionalProperties: false
                required:
                  - title
                  - edits
                additionalProperties: false
            stack:
              type: array
              items:
                type: object
                properties:
                  span:
                    $ref: "#/components/schemas/Span"
                required:
                  - span
                additionalProperties: false
              description: The calls that led there, innermost first.
            snippet:
              type: string
              description: The source lines, annotated.
          required:
            - kind
            - code
            - span
          additionalProperties: false
        logs:
          type: array
          items:
            type: string
        redacted:
          type: array
          items:
            type: string
          description: What was set never to be stored.
        replayable:
          type: boolean
      required:
        - id
        - at
        - script
        - version
        - status
        - usage
        - redacted
        - replayable
      additionalProperties: false
      description: Parts are left out if it is too large, or may have seen what is redacted.
    RunSummary:
      type: object
      properties:
        id:
          type: string
        at:
          type: string
          format: date-time
          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
        ref:
          type: string
          minLength: 1
          maxLength: 128
          description: Your own name for the run, such as an order's id, to find or erase
            its record by.
        script:
          type: string
          pattern: ^[\w-]{1,64}$
          description: The name of a stored script.
        version:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: A version of a stored script, from 1.
        status:
          type: string
          enum:
            - ok
            - error
        usage:
          type: object
          properties:
            fuel:
              type: integer
              minimum: 0
              maximum: 9007199254740991
            memoryBytes:
              type: integer
              minimum: 0
              maximum: 9007199254740991
            ms:
              type: number
              minimum: 0
            tier:
              type: string
              enum:
                - interpreter
                - compiled
          required:
            - fuel
            - memoryBytes
            - ms
            - tier
          additionalProperties: false
        code:
          type: string
          description: Of the error.
      required:
        - id
        - at
        - script
        - version
        - status
        - usage
      additionalProperties: false
    Saved:
      type: object
      properties:
        name:
          type: string
          pattern: ^[\w-]{1,64}$
          description: The name of a stored script.
        version:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: A version of a stored script, from 1.
        live:
          type: boolean
          description: Whether this version is the live one.
        liveVersion:
          anyOf:
            - type: integer
              exclusiveMinimum: 0
              maximum: 9007199254740991
              description: Null while the script has only drafts, or is turned off.
            - type: "null"
        latestVersion:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: A version of a stored script, from 1.
        contractVersion:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: The version of the contract.
        imports:
          type: object
          propertyNames:
            type: string
          additionalProperties:
            type: integer
            exclusiveMinimum: 0
            maximum: 9007199254740991
            description: A version of a stored script, from 1.
          description: The versions of the scripts that it imports, by name.
        diagnostics:
          type: array
          items:
            $ref: "#/components/schemas/Diagnostic"
      required:
        - name
        - version
        - live
        - liveVersion
        - latestVersion
        - imports
        - diagnostics
      additionalProperties: false
      description: "The version is stored: 201 for a new name. `ETag` stands for the
        script."
    Script:
      type: object
      properties:
        dialect:
          type: string
          enum:
            - adastra
            - plain
          description: "`adastra` unless given."
        contextSchema:
          type:
            - object
            - boolean
          additionalProperties: true
          description: JSON Schema of the context. It types `self`, and each context must
            fit it.
        resultSchema:
          type:
            - object
            - boolean
          additionalProperties: true
          description: JSON Schema of the result, which must fit it.
        functions:
          type: object
          propertyNames:
            pattern: ^[A-Za-z_]\w*$
          additionalProperties:
            type: object
            properties:
              description:
                type: string
              params:
                type: array
                items:
                  type: object
                  properties:
                    name:
                      type: string
                    schema:
                      type:
                        - object
                        - boolean
                      additionalProperties: true
                      description: The argument.
                  required:
                    - name
                  additionalProperties: false
              returns:
                type:
                  - object
                  - boolean
                additionalProperties: true
                description: The answer. With it a call suspends the run; without it a call is
                  an effect.
            additionalProperties: false
          description: The functions that the script may call as `host.name(…)`.
        name:
          type: string
          pattern: ^[\w-]{1,64}$
          description: The name of a stored script.
        version:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: A version of a stored script, from 1.
        live:
          type: boolean
          description: Whether this version is the live one.
        liveVersion:
          anyOf:
            - type: integer
              exclusiveMinimum: 0
              maximum: 9007199254740991
              description: Null while the script has only drafts, or is turned off.
            - type: "null"
        latestVersion:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: A version of a stored script, from 1.
        createdAt:
          type: string
          format: date-time
          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
          description: When this version was saved.
        description:
          type: string
          maxLength: 10000
        limits:
          type: object
          properties:
            fuel:
              type: integer
              minimum: 0
              maximum: 9007199254740991
              description: Instructions, with built-ins charged by the size of their work.
            timeoutMs:
              type: integer
              exclusiveMinimum: 0
              maximum: 9007199254740991
              description: Running only, without queueing or compiling.
            memoryBytes:
              type: integer
              minimum: 0
              maximum: 9007199254740991
              description: All that the run allocates.
            callDepth:
              type: integer
              exclusiveMinimum: 0
              maximum: 9007199254740991
              description: Calls in progress at once.
            outputBytes:
              type: integer
              exclusiveMinimum: 0
              maximum: 9007199254740991
              description: The result, returned context and host-call arguments together, as
                JSON.
          additionalProperties: false
          description: What each run gets, unless it asks for less.
        strict:
          type: boolean
          description: A static warning refuses the save, and one at run time fails the run.
        record:
          type: object
          properties:
            runs:
              type: string
              enum:
                - none
                - failed
                - all
              description: Which runs to record. `none` unless given.
            days:
              type: number
              exclusiveMinimum: 0
              maximum: 3650
              description: A record's life. 7 unless given.
            keep:
              type: integer
              exclusiveMinimum: 0
              maximum: 1000000
              description: For each script. 1000 unless given.
            redact:
              readOnly: true
              description: Context paths and host functions never to store.
              maxItems: 100
              type: array
              items:
                type: string
                maxLength: 512
          additionalProperties: false
          description: What is recorded of live runs.
        contract:
          type: string
          pattern: ^[\w-]{1,64}$
          description: The name of a contract.
        contractVersion:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: The version of the contract.
        source:
          type: string
          description: The script.
        imports:
          type: object
          propertyNames:
            type: string
          additionalProperties:
            type: integer
            exclusiveMinimum: 0
            maximum: 9007199254740991
            description: A version of a stored script, from 1.
          description: The versions of the scripts that it imports, by name.
        tests:
          maxItems: 100
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 200
              context:
                description: "Any JSON: the script's `self`."
              answers:
                maxItems: 1000
                type: array
                items:
                  anyOf:
                    - type: object
                      properties:
                        value:
                          description: What the call gives.
                      required:
                        - value
                      additionalProperties: false
                    - type: object
                      properties:
                        error:
                          type: string
                          description: Fails the run at the call, as a `host-error`.
                      required:
                        - error
                      additionalProperties: false
                description: For the host calls that need one, in order.
              now:
                anyOf:
                  - type: string
                    pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d))|(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?)$
                  - type: string
                    pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d)))$
                  - type: string
                    format: date
                    pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))$
              seed:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              expect:
                type: object
                properties:
                  value:
                    description: The result. The order of keys makes no difference.
                  effects:
                    description: Every effect, in order, as `{name, args}`.
                  error:
                    type: string
                    minLength: 1
                    maxLength: 100
                    description: The code of the error.
                additionalProperties: false
            required:
              - name
              - expect
            additionalProperties: false
          description: A version goes live only if these pass.
      required:
        - dialect
        - name
        - version
        - live
        - liveVersion
        - latestVersion
        - createdAt
        - source
        - imports
      additionalProperties: false
      description: One version of a script. `ETag` stands for the script as a whole.
    ScriptError:
      type: object
      properties:
        kind:
          type: string
          enum:
            - compile
            - runtime
            - limit
            - request
        code:
          type: string
        message:
          type: string
        help:
          type: string
        pointer:
          type: string
          description: "For the kind `request`: the field at fault."
        span:
          description: Empty, at the start, if the script was never run or had to be cut
            off.
          $ref: "#/components/schemas/Span"
        related:
          type: array
          items:
            type: object
            properties:
              span:
                $ref: "#/components/schemas/Span"
              message:
                type: string
            required:
              - span
              - message
            additionalProperties: false
        fixes:
          type: array
          items:
            type: object
            properties:
              title:
                type: string
              edits:
                type: array
                items:
                  type: object
                  properties:
                    span:
                      $ref: "#/components/schemas/Span"
                    text:
                      type: string
                  required:
                    - span
                    - text
                  additionalProperties: false
            required:
              - title
              - edits
            additionalProperties: false
        stack:
          type: array
          items:
            type: object
            properties:
              span:
                $ref: "#/components/schemas/Span"
            required:
              - span
            additionalProperties: false
          description: The calls that led there, innermost first.
        snippet:
          type: string
          description: The source lines, annotated.
      required:
        - kind
        - code
        - message
        - span
        - related
        - stack
      additionalProperties: false
    ScriptSummary:
      type: object
      properties:
        name:
          type: string
          pattern: ^[\w-]{1,64}$
          description: The name of a stored script.
        version:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: A version of a stored script, from 1.
        live:
          type: boolean
          description: Whether this version is the live one.
        liveVersion:
          anyOf:
            - type: integer
              exclusiveMinimum: 0
              maximum: 9007199254740991
              description: Null while the script has only drafts, or is turned off.
            - type: "null"
        latestVersion:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: A version of a stored script, from 1.
        createdAt:
          type: string
          format: date-time
          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
          description: When this version was saved.
        description:
          type: string
          maxLength: 10000
        limits:
          type: object
          properties:
            fuel:
              type: integer
              minimum: 0
              maximum: 9007199254740991
              description: Instructions, with built-ins charged by the size of their work.
            timeoutMs:
              type: integer
              exclusiveMinimum: 0
              maximum: 9007199254740991
              description: Running only, without queueing or compiling.
            memoryBytes:
              type: integer
              minimum: 0
              maximum: 9007199254740991
              description: All that the run allocates.
            callDepth:
              type: integer
              exclusiveMinimum: 0
              maximum: 9007199254740991
              description: Calls in progress at once.
            outputBytes:
              type: integer
              exclusiveMinimum: 0
              maximum: 9007199254740991
              description: The result, returned context and host-call arguments together, as
                JSON.
          additionalProperties: false
          description: What each run gets, unless it asks for less.
        strict:
          type: boolean
          description: A static warning refuses the save, and one at run time fails the run.
        record:
          type: object
          properties:
            runs:
              type: string
              enum:
                - none
                - failed
                - all
              description: Which runs to record. `none` unless given.
            days:
              type: number
              exclusiveMinimum: 0
              maximum: 3650
              description: A record's life. 7 unless given.
            keep:
              type: integer
              exclusiveMinimum: 0
              maximum: 1000000
              description: For each script. 1000 unless given.
            redact:
              readOnly: true
              description: Context paths and host functions never to store.
              maxItems: 100
              type: array
              items:
                type: string
                maxLength: 512
          additionalProperties: false
          description: What is recorded of live runs.
        dialect:
          type: string
          enum:
            - adastra
            - plain
          description: "`adastra` unless given."
        contract:
          type: string
          pattern: ^[\w-]{1,64}$
          description: The name of a contract.
      required:
        - name
        - version
        - live
        - liveVersion
        - latestVersion
        - createdAt
        - dialect
      additionalProperties: false
    Span:
      type: object
      properties:
        start:
          $ref: "#/components/schemas/Position"
        end:
          $ref: "#/components/schemas/Position"
        module:
          type: string
      required:
        - start
        - end
      additionalProperties: false
      description: Offsets and columns count UTF-16 units. Lines and columns start at 1.
    Suspended:
      type: object
      properties:
        status:
          type: string
          const: suspended
        call:
          $ref: "#/components/schemas/Call"
        resume:
          type: string
        logs:
          type: array
          items:
            type: string
        diagnostics:
          type: array
          items:
            $ref: "#/components/schemas/Diagnostic"
        usage:
          type: object
          properties:
            fuel:
              type: integer
              minimum: 0
              maximum: 9007199254740991
            memoryBytes:
              type: integer
              minimum: 0
              maximum: 9007199254740991
            ms:
              type: number
              minimum: 0
            tier:
              type: string
              enum:
                - interpreter
                - compiled
          required:
            - fuel
            - memoryBytes
            - ms
            - tier
          additionalProperties: false
        version:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: The version of the stored script.
        contractVersion:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: The version of the contract.
        runId:
          type: string
          description: Present when the run is recorded.
        now:
          type: string
          description: Present when the script used it.
        seed:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Present when the script used it.
        trace:
          type: array
          items:
            type: object
            properties:
              span:
                $ref: "#/components/schemas/Span"
              values:
                type: array
                items:
                  type: object
                  properties:
                    name:
                      type: string
                    text:
                      type: string
                  required:
                    - name
                    - text
                  additionalProperties: false
            required:
              - span
              - values
            additionalProperties: false
          description: The statements run, in order.
        traceTruncated:
          type: boolean
          const: true
          description: Present when the trace was cut short.
        profile:
          type: array
          items:
            type: object
            properties:
              module:
                type: string
              line:
                type: integer
                exclusiveMinimum: 0
                maximum: 9007199254740991
              fuel:
                type: integer
                minimum: 0
                maximum: 9007199254740991
              hits:
                type: integer
                minimum: 0
                maximum: 9007199254740991
            required:
              - line
              - fuel
              - hits
            additionalProperties: false
      required:
        - status
        - call
        - resume
        - logs
        - diagnostics
        - usage
      additionalProperties: false
    TestResult:
      type: object
      properties:
        name:
          type: string
        ok:
          type: boolean
        reply:
          anyOf:
            - $ref: "#/components/schemas/Finished"
            - $ref: "#/components/schemas/Suspended"
            - $ref: "#/components/schemas/Failed"
      required:
        - name
        - ok
        - reply
      additionalProperties: false
paths:
  /v1/run:
    post:
      operationId: run
      summary: Run a script
      tags:
        - Running
      description: A `text/plain` body is taken as the source alone.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                source:
                  type: string
                  description: The script.
                context:
                  description: "Any JSON: the script's `self`."
                answers:
                  maxItems: 10000
                  type: array
                  items:
                    anyOf:
                      - type: object
                        properties:
                          value:
                            description: What the call gives.
                        required:
                          - value
                        additionalProperties: false
                      - type: object
                        properties:
                          error:
                            type: string
                            description: Fails the run at the call, as a `host-error`.
                        required:
                          - error
                        additionalProperties: false
                  description: One for each call that has suspended the run, in order.
                ref:
                  type: string
                  minLength: 1
                  maxLength: 128
                  description: Your own name for the run, such as an order's id, to find or erase
                    its record by.
                resume:
                  type: string
                  description: From the reply that suspended the run.
                dialect:
                  type: string
                  enum:
                    - adastra
                    - plain
                  description: "`adastra` unless given."
                contextSchema:
                  type:
                    - object
                    - boolean
                  additionalProperties: true
                  description: JSON Schema of the context. It types `self`, and each context must
                    fit it.
                resultSchema:
                  type:
                    - object
                    - boolean
                  additionalProperties: true
                  description: JSON Schema of the result, which must fit it.
                functions:
                  type: object
                  propertyNames:
                    pattern: ^[A-Za-z_]\w*$
                  additionalProperties:
                    type: object
                    properties:
                      description:
                        type: string
                      params:
                        type: array
                        items:
                          type: object
                          properties:
                            name:
                              type: string
                            schema:
                              type:
                                - object
                                - boolean
                              additionalProperties: true
                              description: The argument.
                          required:
                            - name
                          additionalProperties: false
                      returns:
                        type:
                          - object
                          - boolean
                        additionalProperties: true
                        description: The answer. With it a call suspends the run; without it a call is
                          an effect.
                    additionalProperties: false
                  description: The functions that the script may call as `host.name(…)`.
                modules:
                  type: object
                  propertyNames:
                    pattern: ^[A-Za-z_]\w*$
                  additionalProperties:
                    type: string
                  description: "Scripts by name: `modules.name` is what that script returns."
                contract:
                  type: string
                  pattern: ^[\w-]{1,64}$
                  description: Takes the dialect, schemas, functions, modules, limits and `strict`
                    from it.
                strict:
                  type: boolean
                  description: A warning fails the run, with that warning's code.
                returnContext:
                  type: boolean
                  description: Also return `self` as the run left it.
                limits:
                  type: object
                  properties:
                    fuel:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                      description: Instructions, with built-ins charged by the size of their work.
                    timeoutMs:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: Running only, without queueing or compiling.
                    memoryBytes:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                      description: All that the run allocates.
                    callDepth:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: Calls in progress at once.
                    outputBytes:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: The result, returned context and host-call arguments together, as
                        JSON.
                  additionalProperties: false
                  description: What a run may use. A limit above its ceiling is refused.
                tier:
                  type: string
                  enum:
                    - auto
                    - interpreter
                    - compiled
                  description: "`auto` unless given."
                now:
                  anyOf:
                    - type: string
                      pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d))|(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?)$
                    - type: string
                      pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d)))$
                    - type: string
                      format: date
                      pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))$
                  description: What `time.now()` gives; UTC if it has no offset. Chosen if absent.
                seed:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                  description: The seed of `math.random()`. Chosen if absent.
                trace:
                  type: boolean
                  description: Also return the statements run, with the values they set.
                profile:
                  type: boolean
                  description: Also return the fuel used on each line.
              required:
                - source
              additionalProperties: false
            example:
              dialect: plain
              source: self.price * self.quantity
              context: &a1
                price: 4.5
                quantity: 3
      parameters:
        - schema:
            type: string
            enum:
              - adastra
              - plain
          in: query
          name: dialect
          required: false
          description: In place of the field, as for a text body.
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: The run ended well, or waits for an answer.
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/Finished"
                  - $ref: "#/components/schemas/Suspended"
                description: The run ended well, or waits for an answer.
        "422":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Failed"
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/batch:
    post:
      operationId: batch
      summary: Run one script on many contexts
      tags:
        - Running
      description: The limits apply to each context. A suspended item is continued as
        a single run.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                source:
                  type: string
                  description: The script.
                script:
                  type: string
                  pattern: ^[\w-]{1,64}$
                  description: A stored script, in place of `source`.
                version:
                  type: integer
                  exclusiveMinimum: 0
                  maximum: 9007199254740991
                  description: The live version unless given.
                contexts:
                  maxItems: 10000
                  type: array
                  items:
                    description: "Any JSON: the script's `self`."
                dialect:
                  type: string
                  enum:
                    - adastra
                    - plain
                  description: "`adastra` unless given."
                contextSchema:
                  type:
                    - object
                    - boolean
                  additionalProperties: true
                  description: JSON Schema of the context. It types `self`, and each context must
                    fit it.
                resultSchema:
                  type:
                    - object
                    - boolean
                  additionalProperties: true
                  description: JSON Schema of the result, which must fit it.
                functions:
                  type: object
                  propertyNames:
                    pattern: ^[A-Za-z_]\w*$
                  additionalProperties:
                    type: object
                    properties:
                      description:
                        type: string
                      params:
                        type: array
                        items:
                          type: object
                          properties:
                            name:
                              type: string
                            schema:
                              type:
                                - object
                                - boolean
                              additionalProperties: true
                              description: The argument.
                          required:
                            - name
                          additionalProperties: false
                      returns:
                        type:
                          - object
                          - boolean
                        additionalProperties: true
                        description: The answer. With it a call suspends the run; without it a call is
                          an effect.
                    additionalProperties: false
                  description: The functions that the script may call as `host.name(…)`.
                modules:
                  type: object
                  propertyNames:
                    pattern: ^[A-Za-z_]\w*$
                  additionalProperties:
                    type: string
                  description: "Scripts by name: `modules.name` is what that script returns."
                contract:
                  type: string
                  pattern: ^[\w-]{1,64}$
                  description: Takes the dialect, schemas, functions, modules, limits and `strict`
                    from it.
                strict:
                  type: boolean
                  description: A warning fails the run, with that warning's code.
                returnContext:
                  type: boolean
                  description: Also return `self` as the run left it.
                limits:
                  type: object
                  properties:
                    fuel:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                      description: Instructions, with built-ins charged by the size of their work.
                    timeoutMs:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: Running only, without queueing or compiling.
                    memoryBytes:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                      description: All that the run allocates.
                    callDepth:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: Calls in progress at once.
                    outputBytes:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: The result, returned context and host-call arguments together, as
                        JSON.
                  additionalProperties: false
                  description: What a run may use. A limit above its ceiling is refused.
                tier:
                  type: string
                  enum:
                    - auto
                    - interpreter
                    - compiled
                  description: "`auto` unless given."
                now:
                  anyOf:
                    - type: string
                      pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d))|(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?)$
                    - type: string
                      pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d)))$
                    - type: string
                      format: date
                      pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))$
                  description: What `time.now()` gives; UTC if it has no offset. Chosen if absent.
                seed:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                  description: The seed of `math.random()`. Chosen if absent.
                trace:
                  type: boolean
                  description: Also return the statements run, with the values they set.
                profile:
                  type: boolean
                  description: Also return the fuel used on each line.
              required:
                - contexts
              additionalProperties: false
            example:
              dialect: plain
              source: self.price * self.quantity
              contexts:
                - *a1
                - price: 10
                  quantity: 2
      parameters:
        - schema:
            type: string
            enum:
              - adastra
              - plain
          in: query
          name: dialect
          required: false
          description: In place of the field, as for a text body.
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: One reply for each context, in order.
          content:
            application/json:
              schema:
                type: object
                properties:
                  results:
                    type: array
                    items:
                      anyOf:
                        - $ref: "#/components/schemas/Finished"
                        - $ref: "#/components/schemas/Suspended"
                        - $ref: "#/components/schemas/Failed"
                  version:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: The version of the stored script.
                  contractVersion:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: The version of the contract.
                required:
                  - results
                additionalProperties: false
                description: One reply for each context, in order.
        "422":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Failed"
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/check:
    post:
      operationId: check
      summary: Find mistakes without running
      tags: &a2
        - Tools
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                source:
                  type: string
                  description: The script.
                dialect:
                  type: string
                  enum:
                    - adastra
                    - plain
                  description: "`adastra` unless given."
                contextSchema:
                  type:
                    - object
                    - boolean
                  additionalProperties: true
                  description: JSON Schema of the context. It types `self`, and each context must
                    fit it.
                resultSchema:
                  type:
                    - object
                    - boolean
                  additionalProperties: true
                  description: JSON Schema of the result, which must fit it.
                functions:
                  type: object
                  propertyNames:
                    pattern: ^[A-Za-z_]\w*$
                  additionalProperties:
                    type: object
                    properties:
                      description:
                        type: string
                      params:
                        type: array
                        items:
                          type: object
                          properties:
                            name:
                              type: string
                            schema:
                              type:
                                - object
                                - boolean
                              additionalProperties: true
                              description: The argument.
                          required:
                            - name
                          additionalProperties: false
                      returns:
                        type:
                          - object
                          - boolean
                        additionalProperties: true
                        description: The answer. With it a call suspends the run; without it a call is
                          an effect.
                    additionalProperties: false
                  description: The functions that the script may call as `host.name(…)`.
                modules:
                  type: object
                  propertyNames:
                    pattern: ^[A-Za-z_]\w*$
                  additionalProperties:
                    type: string
                  description: "Scripts by name: `modules.name` is what that script returns."
                contract:
                  type: string
                  pattern: ^[\w-]{1,64}$
                  description: Takes the dialect, schemas, functions, modules, limits and `strict`
                    from it.
                depth:
                  type: integer
                  minimum: 1
                  maximum: 3
                  description: 1 is syntax, 2 adds names, and 3, the default, adds types.
              required:
                - source
              additionalProperties: false
            example:
              dialect: plain
              source: self.price * self.quantity
      parameters:
        - schema:
            type: string
            enum:
              - adastra
              - plain
          in: query
          name: dialect
          required: false
          description: In place of the field, as for a text body.
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: What the analyzer found.
          content:
            application/json:
              schema:
                type: object
                properties:
                  ok:
                    type: boolean
                    description: Whether there is no error.
                  diagnostics:
                    type: array
                    items:
                      $ref: "#/components/schemas/Diagnostic"
                  report:
                    type: string
                    description: The diagnostics, annotated on the source.
                  reads:
                    type: array
                    items:
                      type: string
                    description: The context paths that the script uses, such as `items[].price`.
                  contractVersion:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: The version of the contract.
                required:
                  - ok
                  - diagnostics
                  - report
                  - reads
                additionalProperties: false
                description: What the analyzer found.
        "422":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Failed"
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/format:
    post:
      operationId: format
      summary: Lay a script out
      tags: *a2
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                source:
                  type: string
                  description: The script.
                dialect:
                  type: string
                  enum:
                    - adastra
                    - plain
                  description: "`adastra` unless given."
                options:
                  type: object
                  properties:
                    width:
                      type: integer
                      minimum: 10
                      maximum: 1000
                      description: The column that lines stay within, where they can.
                      default: 80
                    indent:
                      type: integer
                      minimum: 1
                      maximum: 16
                      description: The columns that one level of indentation takes.
                      default: 4
                    useTabs:
                      type: boolean
                      description: Indent with tabs.
                      default: false
                    keepParentheses:
                      type: boolean
                      description: Keep parentheses that are not needed.
                      default: false
                    keepBlocks:
                      type: boolean
                      description: Keep blocks that are not needed, as in `fn(x) { return x; }`.
                      default: false
                    keepBlankLines:
                      type: boolean
                      description: Keep every blank line between statements, not only one of a run.
                      default: false
                    compactBlocks:
                      type: boolean
                      description: Keep a block of one short statement, or a short struct, on one
                        line.
                      default: false
                  additionalProperties: false
              required:
                - source
              additionalProperties: false
            example:
              dialect: plain
              source: let total=self.price*2;total
      parameters:
        - schema:
            type: string
            enum:
              - adastra
              - plain
          in: query
          name: dialect
          required: false
          description: In place of the field, as for a text body.
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: The formatted script.
          content:
            application/json:
              schema:
                type: object
                properties:
                  source:
                    type: string
                required:
                  - source
                additionalProperties: false
                description: The formatted script.
        "422":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Failed"
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/disassemble:
    post:
      operationId: disassemble
      summary: Show a script's instructions
      tags: *a2
      description: Importing a stored script here needs the `read` scope, as its
        instructions show its source.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                source:
                  type: string
                  description: The script.
                dialect:
                  type: string
                  enum:
                    - adastra
                    - plain
                  description: "`adastra` unless given."
                contextSchema:
                  type:
                    - object
                    - boolean
                  additionalProperties: true
                  description: JSON Schema of the context. It types `self`, and each context must
                    fit it.
                resultSchema:
                  type:
                    - object
                    - boolean
                  additionalProperties: true
                  description: JSON Schema of the result, which must fit it.
                functions:
                  type: object
                  propertyNames:
                    pattern: ^[A-Za-z_]\w*$
                  additionalProperties:
                    type: object
                    properties:
                      description:
                        type: string
                      params:
                        type: array
                        items:
                          type: object
                          properties:
                            name:
                              type: string
                            schema:
                              type:
                                - object
                                - boolean
                              additionalProperties: true
                              description: The argument.
                          required:
                            - name
                          additionalProperties: false
                      returns:
                        type:
                          - object
                          - boolean
                        additionalProperties: true
                        description: The answer. With it a call suspends the run; without it a call is
                          an effect.
                    additionalProperties: false
                  description: The functions that the script may call as `host.name(…)`.
                modules:
                  type: object
                  propertyNames:
                    pattern: ^[A-Za-z_]\w*$
                  additionalProperties:
                    type: string
                  description: "Scripts by name: `modules.name` is what that script returns."
                contract:
                  type: string
                  pattern: ^[\w-]{1,64}$
                  description: Takes the dialect, schemas, functions, modules, limits and `strict`
                    from it.
              required:
                - source
              additionalProperties: false
            example:
              dialect: plain
              source: self.price * self.quantity
      parameters:
        - schema:
            type: string
            enum:
              - adastra
              - plain
          in: query
          name: dialect
          required: false
          description: In place of the field, as for a text body.
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: The instructions, among their source lines.
          content:
            application/json:
              schema:
                type: object
                properties:
                  assembly:
                    type: string
                required:
                  - assembly
                additionalProperties: false
                description: The instructions, among their source lines.
        "422":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Failed"
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/packages:
    get:
      operationId: listPackages
      summary: List what scripts can call
      tags: *a2
      parameters:
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: Every package, type and member.
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: {}
                description: Every package, type and member.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/scripts:
    get:
      operationId: listScripts
      summary: List scripts
      tags: &a3
        - Stored scripts
      parameters:
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            default: 100
            type: integer
            minimum: 1
            maximum: 1000
          in: query
          name: limit
          required: false
          description: The most items to give.
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: query
          name: contract
          required: false
          description: Only scripts whose live or latest version has this contract.
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: By name, each at its live or else latest version.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/ScriptSummary"
                  next:
                    description: The next `cursor`, or null at the end.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
                additionalProperties: false
                description: By name, each at its live or else latest version.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/scripts/{name}:
    get:
      operationId: getScript
      summary: Read the live version, or the latest if none is live
      tags: *a3
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
          example: free-shipping
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Script"
        "304":
          description: It still has the `ETag` that `If-None-Match` gave.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      description: To try this, first try `PUT /v1/scripts/{name}`.
    put:
      operationId: saveScript
      summary: Check a script and store it as a new version
      tags: *a3
      description: >-
        Of what it leaves out, only `contract` and `tests` are kept. Unchanged
        content and imports keep their version. A `text/plain` body is the
        source alone.


        To try this, first try `PUT /v1/contracts/{name}`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                source:
                  type: string
                  description: The script.
                dialect:
                  type: string
                  enum:
                    - adastra
                    - plain
                  description: "`adastra` unless given."
                contextSchema:
                  type:
                    - object
                    - boolean
                  additionalProperties: true
                  description: JSON Schema of the context. It types `self`, and each context must
                    fit it.
                resultSchema:
                  type:
                    - object
                    - boolean
                  additionalProperties: true
                  description: JSON Schema of the result, which must fit it.
                functions:
                  type: object
                  propertyNames:
                    pattern: ^[A-Za-z_]\w*$
                  additionalProperties:
                    type: object
                    properties:
                      description:
                        type: string
                      params:
                        type: array
                        items:
                          type: object
                          properties:
                            name:
                              type: string
                            schema:
                              type:
                                - object
                                - boolean
                              additionalProperties: true
                              description: The argument.
                          required:
                            - name
                          additionalProperties: false
                      returns:
                        type:
                          - object
                          - boolean
                        additionalProperties: true
                        description: The answer. With it a call suspends the run; without it a call is
                          an effect.
                    additionalProperties: false
                  description: The functions that the script may call as `host.name(…)`.
                description:
                  type: string
                  maxLength: 10000
                limits:
                  type: object
                  properties:
                    fuel:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                      description: Instructions, with built-ins charged by the size of their work.
                    timeoutMs:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: Running only, without queueing or compiling.
                    memoryBytes:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                      description: All that the run allocates.
                    callDepth:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: Calls in progress at once.
                    outputBytes:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: The result, returned context and host-call arguments together, as
                        JSON.
                  additionalProperties: false
                  description: What each run gets, unless it asks for less.
                strict:
                  type: boolean
                  description: A static warning refuses the save, and one at run time fails the
                    run.
                record:
                  type: object
                  properties:
                    runs:
                      type: string
                      enum:
                        - none
                        - failed
                        - all
                      description: Which runs to record. `none` unless given.
                    days:
                      type: number
                      exclusiveMinimum: 0
                      maximum: 3650
                      description: A record's life. 7 unless given.
                    keep:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 1000000
                      description: For each script. 1000 unless given.
                    redact:
                      readOnly: true
                      description: Context paths and host functions never to store.
                      maxItems: 100
                      type: array
                      items:
                        type: string
                        maxLength: 512
                  additionalProperties: false
                  description: What is recorded of live runs.
                tests:
                  maxItems: 100
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        minLength: 1
                        maxLength: 200
                      context:
                        description: "Any JSON: the script's `self`."
                      answers:
                        maxItems: 1000
                        type: array
                        items:
                          anyOf:
                            - type: object
                              properties:
                                value:
                                  description: What the call gives.
                              required:
                                - value
                              additionalProperties: false
                            - type: object
                              properties:
                                error:
                                  type: string
                                  description: Fails the run at the call, as a `host-error`.
                              required:
                                - error
                              additionalProperties: false
                        description: For the host calls that need one, in order.
                      now:
                        anyOf:
                          - type: string
                            pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d))|(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?)$
                          - type: string
                            pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d)))$
                          - type: string
                            format: date
                            pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))$
                      seed:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      expect:
                        type: object
                        properties:
                          value:
                            description: The result. The order of keys makes no difference.
                          effects:
                            description: Every effect, in order, as `{name, args}`.
                          error:
                            type: string
                            minLength: 1
                            maxLength: 100
                            description: The code of the error.
                        additionalProperties: false
                    required:
                      - name
                      - expect
                    additionalProperties: false
                  description: A version goes live only if these pass.
                contract:
                  anyOf:
                    - type: string
                      pattern: ^[\w-]{1,64}$
                      description: Gives all but `source`, `description` and `tests`. Null clears it.
                    - type: "null"
                draft:
                  type: boolean
                  description: Store the version without making it live.
                author:
                  type: string
                  minLength: 1
                  maxLength: 200
                  description: Who makes the change. A token's own outranks it.
                note:
                  type: string
                  maxLength: 2000
                  description: Why.
              required:
                - source
              additionalProperties: false
            example:
              contract: shipping
              source: "self.total >= 50 ? 0 : 5"
              tests:
                - name: Large orders ship free
                  context:
                    total: 80
                  expect:
                    value: 0
      parameters:
        - schema:
            type: string
            enum:
              - adastra
              - plain
          in: query
          name: dialect
          required: false
          description: In place of the field, as for a text body.
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
          example: free-shipping
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
        - schema:
            type: string
          in: header
          name: if-match
          required: false
          description: Go ahead only if the script still has this `ETag`.
        - schema:
            type: string
          in: header
          name: if-none-match
          required: false
          description: "`*`: go ahead only if there is no such script."
        - schema:
            type: string
          in: header
          name: orrery-retry
          required: false
          description: "`true`: an earlier try may have been carried out, so succeed if
            there is nothing left to change."
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Saved"
        "201":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Saved"
        "422":
          description: The script does not compile. Or, as a problem with the code
            `tests-failed`, it fails its tests.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Failed"
            application/problem+json:
              schema:
                type: object
                properties:
                  type:
                    type: string
                  title:
                    type: string
                  status:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  code:
                    type: string
                    description: Stable, for programs.
                  detail:
                    type: string
                  pointer:
                    type: string
                    description: The JSON pointer of the field at fault.
                  tests:
                    type: array
                    items:
                      $ref: "#/components/schemas/TestResult"
                required:
                  - type
                  - title
                  - status
                  - code
                  - detail
                  - tests
                additionalProperties: false
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    patch:
      operationId: patchScript
      summary: Save a change to the latest version
      tags: *a3
      description: >-
        It keeps whatever it leaves out, and the pinned imports too unless it
        has `source`. Null clears a field.


        To try this, first try `PUT /v1/scripts/{name}`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                source:
                  type: string
                  description: The script.
                dialect:
                  anyOf:
                    - type: string
                      enum:
                        - adastra
                        - plain
                      description: "`adastra` unless given."
                    - type: "null"
                contextSchema:
                  anyOf:
                    - type:
                        - object
                        - boolean
                      additionalProperties: true
                      description: JSON Schema of the context. It types `self`, and each context must
                        fit it.
                    - type: "null"
                resultSchema:
                  anyOf:
                    - type:
                        - object
                        - boolean
                      additionalProperties: true
                      description: JSON Schema of the result, which must fit it.
                    - type: "null"
                functions:
                  anyOf:
                    - type: object
                      propertyNames:
                        pattern: ^[A-Za-z_]\w*$
                      additionalProperties:
                        type: object
                        properties:
                          description:
                            type: string
                          params:
                            type: array
                            items:
                              type: object
                              properties:
                                name:
                                  type: string
                                schema:
                                  type:
                                    - object
                                    - boolean
                                  additionalProperties: true
                                  description: The argument.
                              required:
                                - name
                              additionalProperties: false
                          returns:
                            type:
                              - object
                              - boolean
                            additionalProperties: true
                            description: The answer. With it a call suspends the run; without it a call is
                              an effect.
                        additionalProperties: false
                      description: The functions that the script may call as `host.name(…)`.
                    - type: "null"
                description:
                  anyOf:
                    - type: string
                      maxLength: 10000
                    - type: "null"
                limits:
                  anyOf:
                    - type: object
                      properties:
                        fuel:
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                          description: Instructions, with built-ins charged by the size of their work.
                        timeoutMs:
                          type: integer
                          exclusiveMinimum: 0
                          maximum: 9007199254740991
                          description: Running only, without queueing or compiling.
                        memoryBytes:
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                          description: All that the run allocates.
                        callDepth:
                          type: integer
                          exclusiveMinimum: 0
                          maximum: 9007199254740991
                          description: Calls in progress at once.
                        outputBytes:
                          type: integer
                          exclusiveMinimum: 0
                          maximum: 9007199254740991
                          description: The result, returned context and host-call arguments together, as
                            JSON.
                      additionalProperties: false
                      description: What each run gets, unless it asks for less.
                    - type: "null"
                strict:
                  anyOf:
                    - type: boolean
                      description: A static warning refuses the save, and one at run time fails the
                        run.
                    - type: "null"
                record:
                  anyOf:
                    - type: object
                      properties:
                        runs:
                          type: string
                          enum:
                            - none
                            - failed
                            - all
                          description: Which runs to record. `none` unless given.
                        days:
                          type: number
                          exclusiveMinimum: 0
                          maximum: 3650
                          description: A record's life. 7 unless given.
                        keep:
                          type: integer
                          exclusiveMinimum: 0
                          maximum: 1000000
                          description: For each script. 1000 unless given.
                        redact:
                          readOnly: true
                          description: Context paths and host functions never to store.
                          maxItems: 100
                          type: array
                          items:
                            type: string
                            maxLength: 512
                      additionalProperties: false
                      description: What is recorded of live runs.
                    - type: "null"
                tests:
                  anyOf:
                    - maxItems: 100
                      type: array
                      items:
                        type: object
                        properties:
                          name:
                            type: string
                            minLength: 1
                            maxLength: 200
                          context:
                            description: "Any JSON: the script's `self`."
                          answers:
                            maxItems: 1000
                            type: array
                            items:
                              anyOf:
                                - type: object
                                  properties:
                                    value:
                                      description: What the call gives.
                                  required:
                                    - value
                                  additionalProperties: false
                                - type: object
                                  properties:
                                    error:
                                      type: string
                                      description: Fails the run at the call, as a `host-error`.
                                  required:
                                    - error
                                  additionalProperties: false
                            description: For the host calls that need one, in order.
                          now:
                            anyOf:
                              - type: string
                                pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d))|(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?)$
                              - type: string
                                pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d)))$
                              - type: string
                                format: date
                                pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))$
                          seed:
                            type: integer
                            minimum: -9007199254740991
                            maximum: 9007199254740991
                          expect:
                            type: object
                            properties:
                              value:
                                description: The result. The order of keys makes no difference.
                              effects:
                                description: Every effect, in order, as `{name, args}`.
                              error:
                                type: string
                                minLength: 1
                                maxLength: 100
                                description: The code of the error.
                            additionalProperties: false
                        required:
                          - name
                          - expect
                        additionalProperties: false
                      description: A version goes live only if these pass.
                    - type: "null"
                contract:
                  anyOf:
                    - type: string
                      pattern: ^[\w-]{1,64}$
                      description: Gives all but `source`, `description` and `tests`. Null clears it.
                    - type: "null"
                draft:
                  type: boolean
                  description: Store the version without making it live.
                author:
                  type: string
                  minLength: 1
                  maxLength: 200
                  description: Who makes the change. A token's own outranks it.
                note:
                  type: string
                  maxLength: 2000
                  description: Why.
              additionalProperties: false
            example:
              source: "self.total >= 15 ? 0 : 5"
              draft: true
              author: Sales
              note: For the spring sale
      parameters:
        - schema:
            type: string
            enum:
              - adastra
              - plain
          in: query
          name: dialect
          required: false
          description: In place of the field, as for a text body.
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
          example: free-shipping
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
        - schema:
            type: string
          in: header
          name: if-match
          required: false
          description: Go ahead only if the script still has this `ETag`.
        - schema:
            type: string
          in: header
          name: if-none-match
          required: false
          description: "`*`: go ahead only if there is no such script."
        - schema:
            type: string
          in: header
          name: orrery-retry
          required: false
          description: "`true`: an earlier try may have been carried out, so succeed if
            there is nothing left to change."
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Saved"
        "422":
          description: The script does not compile. Or, as a problem with the code
            `tests-failed`, it fails its tests.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Failed"
            application/problem+json:
              schema:
                type: object
                properties:
                  type:
                    type: string
                  title:
                    type: string
                  status:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  code:
                    type: string
                    description: Stable, for programs.
                  detail:
                    type: string
                  pointer:
                    type: string
                    description: The JSON pointer of the field at fault.
                  tests:
                    type: array
                    items:
                      $ref: "#/components/schemas/TestResult"
                required:
                  - type
                  - title
                  - status
                  - code
                  - detail
                  - tests
                additionalProperties: false
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteScript
      summary: Delete a script with all its versions, events, records and counts
      tags: *a3
      description: >-
        Refused while another script's live version imports it. Pinned versions
        go on serving imports.


        To try this, first try `PUT /v1/scripts/{name}`.
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
          example: free-shipping
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
        - schema:
            type: string
          in: header
          name: if-match
          required: false
          description: Go ahead only if the script still has this `ETag`.
        - schema:
            type: string
          in: header
          name: if-none-match
          required: false
          description: "`*`: go ahead only if there is no such script."
        - schema:
            type: string
          in: header
          name: orrery-retry
          required: false
          description: "`true`: an earlier try may have been carried out, so succeed if
            there is nothing left to change."
      responses:
        "204":
          description: It is deleted.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/scripts/{name}/versions:
    get:
      operationId: listVersions
      summary: List a script's versions
      tags: *a3
      parameters:
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            default: 100
            type: integer
            minimum: 1
            maximum: 1000
          in: query
          name: limit
          required: false
          description: The most items to give.
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
          example: free-shipping
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: Oldest first.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/ScriptSummary"
                  next:
                    description: The next `cursor`, or null at the end.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
                additionalProperties: false
                description: Oldest first.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      description: To try this, first try `PUT /v1/scripts/{name}`.
  /v1/scripts/{name}/versions/{version}:
    get:
      operationId: getVersion
      summary: Read one version
      tags: *a3
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
          example: free-shipping
        - schema:
            type: integer
            exclusiveMinimum: 0
            maximum: 9007199254740991
          in: path
          name: version
          required: true
          example: 1
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Script"
        "304":
          description: It still has the `ETag` that `If-None-Match` gave.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      description: To try this, first try `PUT /v1/scripts/{name}`.
  /v1/scripts/{name}/run:
    post:
      operationId: runScript
      summary: Run a stored script
      tags: *a3
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                version:
                  type: integer
                  exclusiveMinimum: 0
                  maximum: 9007199254740991
                  description: The live version unless given.
                context:
                  description: "Any JSON: the script's `self`."
                answers:
                  maxItems: 10000
                  type: array
                  items:
                    anyOf:
                      - type: object
                        properties:
                          value:
                            description: What the call gives.
                        required:
                          - value
                        additionalProperties: false
                      - type: object
                        properties:
                          error:
                            type: string
                            description: Fails the run at the call, as a `host-error`.
                        required:
                          - error
                        additionalProperties: false
                  description: One for each call that has suspended the run, in order.
                ref:
                  type: string
                  minLength: 1
                  maxLength: 128
                  description: Your own name for the run, such as an order's id, to find or erase
                    its record by.
                resume:
                  type: string
                  description: From the reply that suspended the run.
                returnContext:
                  type: boolean
                  description: Also return `self` as the run left it.
                limits:
                  type: object
                  properties:
                    fuel:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                      description: Instructions, with built-ins charged by the size of their work.
                    timeoutMs:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: Running only, without queueing or compiling.
                    memoryBytes:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                      description: All that the run allocates.
                    callDepth:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: Calls in progress at once.
                    outputBytes:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: The result, returned context and host-call arguments together, as
                        JSON.
                  additionalProperties: false
                  description: What a run may use. A limit above its ceiling is refused.
                tier:
                  type: string
                  enum:
                    - auto
                    - interpreter
                    - compiled
                  description: "`auto` unless given."
                now:
                  anyOf:
                    - type: string
                      pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d))|(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?)$
                    - type: string
                      pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d)))$
                    - type: string
                      format: date
                      pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))$
                  description: What `time.now()` gives; UTC if it has no offset. Chosen if absent.
                seed:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                  description: The seed of `math.random()`. Chosen if absent.
                trace:
                  type: boolean
                  description: Also return the statements run, with the values they set.
                profile:
                  type: boolean
                  description: Also return the fuel used on each line.
              additionalProperties: false
            example:
              context:
                total: 20
              ref: order-1002
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
          example: free-shipping
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: The run ended well, or waits for an answer.
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/Finished"
                  - $ref: "#/components/schemas/Suspended"
                description: The run ended well, or waits for an answer.
        "422":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Failed"
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      description: To try this, first try `PUT /v1/scripts/{name}`.
  /v1/scripts/{name}/events:
    get:
      operationId: listEvents
      summary: List who saved, published and turned off a script
      tags: *a3
      parameters:
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            default: 100
            type: integer
            minimum: 1
            maximum: 1000
          in: query
          name: limit
          required: false
          description: The most items to give.
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
          example: free-shipping
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      properties:
                        at:
                          type: string
                          format: date-time
                          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
                        action:
                          type: string
                          enum:
                            - saved
                            - published
                            - unpublished
                        version:
                          type: integer
                          exclusiveMinimum: 0
                          maximum: 9007199254740991
                          description: A version of a stored script, from 1.
                        author:
                          type: string
                          minLength: 1
                          maxLength: 200
                          description: Who makes the change. A token's own outranks it.
                        note:
                          type: string
                          maxLength: 2000
                          description: Why.
                        keyId:
                          type: string
                          description: The key that was used, or that made the token; `admin` for the
                            admin key.
                      required:
                        - at
                        - action
                        - version
                      additionalProperties: false
                  next:
                    description: The next `cursor`, or null at the end.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
                additionalProperties: false
                description: Newest first.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      description: To try this, first try `PUT /v1/scripts/{name}`.
  /v1/scripts/{name}/test:
    post:
      operationId: testScript
      summary: Run tests on a version, or on source that is not saved
      tags: *a3
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                version:
                  type: integer
                  exclusiveMinimum: 0
                  maximum: 9007199254740991
                  description: The latest version, unless this or `source` is given.
                source:
                  type: string
                  description: Tried as a `PATCH` would save it. It needs the scope `eval`.
                contract:
                  type: string
                  pattern: ^[\w-]{1,64}$
                  description: With `source`, for a script that is not saved yet.
                tests:
                  maxItems: 100
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        minLength: 1
                        maxLength: 200
                      context:
                        description: "Any JSON: the script's `self`."
                      answers:
                        maxItems: 1000
                        type: array
                        items:
                          anyOf:
                            - type: object
                              properties:
                                value:
                                  description: What the call gives.
                              required:
                                - value
                              additionalProperties: false
                            - type: object
                              properties:
                                error:
                                  type: string
                                  description: Fails the run at the call, as a `host-error`.
                              required:
                                - error
                              additionalProperties: false
                        description: For the host calls that need one, in order.
                      now:
                        anyOf:
                          - type: string
                            pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d))|(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?)$
                          - type: string
                            pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d)))$
                          - type: string
                            format: date
                            pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))$
                      seed:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      expect:
                        type: object
                        properties:
                          value:
                            description: The result. The order of keys makes no difference.
                          effects:
                            description: Every effect, in order, as `{name, args}`.
                          error:
                            type: string
                            minLength: 1
                            maxLength: 100
                            description: The code of the error.
                        additionalProperties: false
                    required:
                      - name
                      - expect
                    additionalProperties: false
                  description: In place of the version's own.
              additionalProperties: false
            example:
              source: "self.total >= 15 ? 0 : 5"
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
          example: free-shipping
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: How each test went.
          content:
            application/json:
              schema:
                type: object
                properties:
                  ok:
                    type: boolean
                    description: Whether every test passed.
                  tests:
                    type: array
                    items:
                      $ref: "#/components/schemas/TestResult"
                  uncovered:
                    type: array
                    items:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                    description: The lines that no test reached.
                  contractVersion:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: The version of the contract.
                required:
                  - ok
                  - tests
                  - uncovered
                additionalProperties: false
                description: How each test went.
        "422":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Failed"
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      description: To try this, first try `PUT /v1/scripts/{name}`.
  /v1/scripts/{name}/publish:
    post:
      operationId: publishScript
      summary: Make a version live, to release a draft or roll back
      tags: *a3
      description: >-
        It is checked against its contract as that now is, and must pass its
        tests.


        To try this, first try `PUT /v1/scripts/{name}`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                author:
                  type: string
                  minLength: 1
                  maxLength: 200
                  description: Who makes the change. A token's own outranks it.
                note:
                  type: string
                  maxLength: 2000
                  description: Why.
                version:
                  type: integer
                  exclusiveMinimum: 0
                  maximum: 9007199254740991
                  description: A version of a stored script, from 1.
                force:
                  type: boolean
                  description: Publish it even if its tests fail.
              required:
                - version
              additionalProperties: false
            example:
              version: 1
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
          example: free-shipping
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
        - schema:
            type: string
          in: header
          name: if-match
          required: false
          description: Go ahead only if the script still has this `ETag`.
        - schema:
            type: string
          in: header
          name: if-none-match
          required: false
          description: "`*`: go ahead only if there is no such script."
        - schema:
            type: string
          in: header
          name: orrery-retry
          required: false
          description: "`true`: an earlier try may have been carried out, so succeed if
            there is nothing left to change."
      responses:
        "200":
          description: Where the script now stands.
          content:
            application/json:
              schema:
                type: object
                properties:
                  name:
                    type: string
                    pattern: ^[\w-]{1,64}$
                    description: The name of a stored script.
                  version:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: A version of a stored script, from 1.
                  live:
                    type: boolean
                    description: Whether this version is the live one.
                  liveVersion:
                    anyOf:
                      - type: integer
                        exclusiveMinimum: 0
                        maximum: 9007199254740991
                        description: Null while the script has only drafts, or is turned off.
                      - type: "null"
                  latestVersion:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: A version of a stored script, from 1.
                  contractVersion:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: The version of the contract.
                required:
                  - name
                  - version
                  - live
                  - liveVersion
                  - latestVersion
                additionalProperties: false
                description: Where the script now stands.
        "422":
          description: The script does not compile. Or, as a problem with the code
            `tests-failed`, it fails its tests.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Failed"
            application/problem+json:
              schema:
                type: object
                properties:
                  type:
                    type: string
                  title:
                    type: string
                  status:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  code:
                    type: string
                    description: Stable, for programs.
                  detail:
                    type: string
                  pointer:
                    type: string
                    description: The JSON pointer of the field at fault.
                  tests:
                    type: array
                    items:
                      $ref: "#/components/schemas/TestResult"
                required:
                  - type
                  - title
                  - status
                  - code
                  - detail
                  - tests
                additionalProperties: false
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/scripts/{name}/unpublish:
    post:
      operationId: unpublishScript
      summary: Turn a script off, and keep its versions
      tags: *a3
      description: |-
        Refused while another script's live version imports it.

        To try this, first try `PUT /v1/scripts/{name}`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                author:
                  type: string
                  minLength: 1
                  maxLength: 200
                  description: Who makes the change. A token's own outranks it.
                note:
                  type: string
                  maxLength: 2000
                  description: Why.
              additionalProperties: false
            example:
              note: The sale is over
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
          example: free-shipping
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
        - schema:
            type: string
          in: header
          name: if-match
          required: false
          description: Go ahead only if the script still has this `ETag`.
        - schema:
            type: string
          in: header
          name: if-none-match
          required: false
          description: "`*`: go ahead only if there is no such script."
        - schema:
            type: string
          in: header
          name: orrery-retry
          required: false
          description: "`true`: an earlier try may have been carried out, so succeed if
            there is nothing left to change."
      responses:
        "200":
          description: Where the script now stands.
          content:
            application/json:
              schema:
                type: object
                properties:
                  name:
                    type: string
                    pattern: ^[\w-]{1,64}$
                    description: The name of a stored script.
                  version:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: A version of a stored script, from 1.
                  live:
                    type: boolean
                    description: Whether this version is the live one.
                  liveVersion:
                    anyOf:
                      - type: integer
                        exclusiveMinimum: 0
                        maximum: 9007199254740991
                        description: Null while the script has only drafts, or is turned off.
                      - type: "null"
                  latestVersion:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: A version of a stored script, from 1.
                  contractVersion:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: The version of the contract.
                required:
                  - name
                  - version
                  - live
                  - liveVersion
                  - latestVersion
                additionalProperties: false
                description: Where the script now stands.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/contracts/{name}:
    put:
      operationId: saveContract
      summary: Check a contract and store it as a new version
      tags: &a4
        - Contracts
      description: It is refused if it would break any tenant's live script. An
        unchanged body keeps its version.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                description:
                  type: string
                  maxLength: 10000
                strict:
                  type: boolean
                  description: "True unless given: a warning refuses a save, or fails a run."
                dialect:
                  type: string
                  enum:
                    - adastra
                    - plain
                  description: "`plain` unless given. It cannot change while a script uses it."
                contextSchema:
                  type:
                    - object
                    - boolean
                  additionalProperties: true
                  description: JSON Schema of the context. It types `self`, and each context must
                    fit it.
                resultSchema:
                  type:
                    - object
                    - boolean
                  additionalProperties: true
                  description: JSON Schema of the result, which must fit it.
                functions:
                  type: object
                  propertyNames:
                    pattern: ^[A-Za-z_]\w*$
                  additionalProperties:
                    type: object
                    properties:
                      description:
                        type: string
                      params:
                        type: array
                        items:
                          type: object
                          properties:
                            name:
                              type: string
                            schema:
                              type:
                                - object
                                - boolean
                              additionalProperties: true
                              description: The argument.
                          required:
                            - name
                          additionalProperties: false
                      returns:
                        type:
                          - object
                          - boolean
                        additionalProperties: true
                        description: The answer. With it a call suspends the run; without it a call is
                          an effect.
                    additionalProperties: false
                  description: The functions that the script may call as `host.name(…)`.
                limits:
                  type: object
                  properties:
                    fuel:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                      description: Instructions, with built-ins charged by the size of their work.
                    timeoutMs:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: Running only, without queueing or compiling.
                    memoryBytes:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                      description: All that the run allocates.
                    callDepth:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: Calls in progress at once.
                    outputBytes:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: The result, returned context and host-call arguments together, as
                        JSON.
                  additionalProperties: false
                  description: What each run gets, unless it asks for less.
                modules:
                  type: object
                  propertyNames:
                    pattern: ^[A-Za-z_]\w*$
                  additionalProperties:
                    type: string
                  description: Your own helpers, by name. Its scripts import nothing else.
                starter:
                  type: string
                  description: The source that a new script begins with.
                samples:
                  maxItems: 100
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        minLength: 1
                        maxLength: 200
                      context:
                        description: "Any JSON: the script's `self`."
                      answers:
                        maxItems: 1000
                        type: array
                        items:
                          anyOf:
                            - type: object
                              properties:
                                value:
                                  description: What the call gives.
                              required:
                                - value
                              additionalProperties: false
                            - type: object
                              properties:
                                error:
                                  type: string
                                  description: Fails the run at the call, as a `host-error`.
                              required:
                                - error
                              additionalProperties: false
                        description: For the host calls that need one, in order.
                    required:
                      - name
                    additionalProperties: false
                  description: Inputs to try scripts on.
                record:
                  type: object
                  properties:
                    runs:
                      type: string
                      enum:
                        - none
                        - failed
                        - all
                      description: Which runs to record. `none` unless given.
                    days:
                      type: number
                      exclusiveMinimum: 0
                      maximum: 3650
                      description: A record's life. 7 unless given.
                    keep:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 1000000
                      description: For each script. 1000 unless given.
                    redact:
                      readOnly: true
                      description: Context paths and host functions never to store.
                      maxItems: 100
                      type: array
                      items:
                        type: string
                        maxLength: 512
                  additionalProperties: false
                  description: What is recorded of live runs.
              additionalProperties: false
            example:
              description: What an order costs to ship.
              contextSchema: &a5
                type: object
                properties:
                  total:
                    type: number
                required:
                  - total
              resultSchema:
                type: number
              starter: return 5;
              samples: &a6
                - name: A small order
                  context:
                    total: 20
              record: &a7
                runs: all
      parameters:
        - schema:
            type: string
            enum:
              - "true"
              - "false"
          in: query
          name: force
          required: false
          description: Store it even if it breaks scripts.
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a contract.
          example: shipping
        - schema:
            type: string
          in: header
          name: if-match
          required: false
          description: Go ahead only if the script still has this `ETag`.
        - schema:
            type: string
          in: header
          name: if-none-match
          required: false
          description: "`*`: go ahead only if there is no such script."
        - schema:
            type: string
          in: header
          name: orrery-retry
          required: false
          description: "`true`: an earlier try may have been carried out, so succeed if
            there is nothing left to change."
      responses:
        "200":
          description: "It is stored: 201 for a new name."
          content:
            application/json:
              schema:
                type: object
                properties:
                  name:
                    type: string
                    pattern: ^[\w-]{1,64}$
                    description: The name of a contract.
                  version:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: A version of a stored script, from 1.
                required:
                  - name
                  - version
                additionalProperties: false
                description: "It is stored: 201 for a new name."
        "201":
          description: "It is stored: 201 for a new name."
          content:
            application/json:
              schema:
                type: object
                properties:
                  name:
                    type: string
                    pattern: ^[\w-]{1,64}$
                    description: The name of a contract.
                  version:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: A version of a stored script, from 1.
                required:
                  - name
                  - version
                additionalProperties: false
                description: "It is stored: 201 for a new name."
        "409":
          description: "`breaks-scripts`, which has `broken`; `check-incomplete`; or
            `contract-in-use`."
          content:
            application/problem+json:
              schema:
                type: object
                properties:
                  type:
                    type: string
                  title:
                    type: string
                  status:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  code:
                    type: string
                    description: Stable, for programs.
                  detail:
                    type: string
                  pointer:
                    type: string
                    description: The JSON pointer of the field at fault.
                  broken:
                    type: array
                    items:
                      $ref: "#/components/schemas/BrokenScript"
                required:
                  - type
                  - title
                  - status
                  - code
                  - detail
                additionalProperties: false
        "422":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Failed"
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: getContract
      summary: Read a contract's latest version
      tags: *a4
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a contract.
          example: shipping
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Contract"
        "304":
          description: It still has the `ETag` that `If-None-Match` gave.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      description: To try this, first try `PUT /v1/contracts/{name}`.
    delete:
      operationId: deleteContract
      summary: Delete a contract with all its versions
      tags: *a4
      description: |-
        Refused while any script's live or latest version has it.

        To try this, first try `DELETE /v1/scripts/{name}`.
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a contract.
          example: shipping
        - schema:
            type: string
          in: header
          name: if-match
          required: false
          description: Go ahead only if the script still has this `ETag`.
        - schema:
            type: string
          in: header
          name: if-none-match
          required: false
          description: "`*`: go ahead only if there is no such script."
        - schema:
            type: string
          in: header
          name: orrery-retry
          required: false
          description: "`true`: an earlier try may have been carried out, so succeed if
            there is nothing left to change."
      responses:
        "204":
          description: It is deleted.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/contracts/{name}/check:
    post:
      operationId: checkContract
      summary: Find the scripts and tests that a change would break
      tags: *a4
      description: >-
        It stores nothing. A page may end before its `limit`; go on until `next`
        is null.


        To try this, first try `PUT /v1/contracts/{name}`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                description:
                  type: string
                  maxLength: 10000
                strict:
                  type: boolean
                  description: "True unless given: a warning refuses a save, or fails a run."
                dialect:
                  type: string
                  enum:
                    - adastra
                    - plain
                  description: "`plain` unless given. It cannot change while a script uses it."
                contextSchema:
                  type:
                    - object
                    - boolean
                  additionalProperties: true
                  description: JSON Schema of the context. It types `self`, and each context must
                    fit it.
                resultSchema:
                  type:
                    - object
                    - boolean
                  additionalProperties: true
                  description: JSON Schema of the result, which must fit it.
                functions:
                  type: object
                  propertyNames:
                    pattern: ^[A-Za-z_]\w*$
                  additionalProperties:
                    type: object
                    properties:
                      description:
                        type: string
                      params:
                        type: array
                        items:
                          type: object
                          properties:
                            name:
                              type: string
                            schema:
                              type:
                                - object
                                - boolean
                              additionalProperties: true
                              description: The argument.
                          required:
                            - name
                          additionalProperties: false
                      returns:
                        type:
                          - object
                          - boolean
                        additionalProperties: true
                        description: The answer. With it a call suspends the run; without it a call is
                          an effect.
                    additionalProperties: false
                  description: The functions that the script may call as `host.name(…)`.
                limits:
                  type: object
                  properties:
                    fuel:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                      description: Instructions, with built-ins charged by the size of their work.
                    timeoutMs:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: Running only, without queueing or compiling.
                    memoryBytes:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                      description: All that the run allocates.
                    callDepth:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: Calls in progress at once.
                    outputBytes:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: The result, returned context and host-call arguments together, as
                        JSON.
                  additionalProperties: false
                  description: What each run gets, unless it asks for less.
                modules:
                  type: object
                  propertyNames:
                    pattern: ^[A-Za-z_]\w*$
                  additionalProperties:
                    type: string
                  description: Your own helpers, by name. Its scripts import nothing else.
                starter:
                  type: string
                  description: The source that a new script begins with.
                samples:
                  maxItems: 100
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        minLength: 1
                        maxLength: 200
                      context:
                        description: "Any JSON: the script's `self`."
                      answers:
                        maxItems: 1000
                        type: array
                        items:
                          anyOf:
                            - type: object
                              properties:
                                value:
                                  description: What the call gives.
                              required:
                                - value
                              additionalProperties: false
                            - type: object
                              properties:
                                error:
                                  type: string
                                  description: Fails the run at the call, as a `host-error`.
                              required:
                                - error
                              additionalProperties: false
                        description: For the host calls that need one, in order.
                    required:
                      - name
                    additionalProperties: false
                  description: Inputs to try scripts on.
                record:
                  type: object
                  properties:
                    runs:
                      type: string
                      enum:
                        - none
                        - failed
                        - all
                      description: Which runs to record. `none` unless given.
                    days:
                      type: number
                      exclusiveMinimum: 0
                      maximum: 3650
                      description: A record's life. 7 unless given.
                    keep:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 1000000
                      description: For each script. 1000 unless given.
                    redact:
                      readOnly: true
                      description: Context paths and host functions never to store.
                      maxItems: 100
                      type: array
                      items:
                        type: string
                        maxLength: 512
                  additionalProperties: false
                  description: What is recorded of live runs.
              additionalProperties: false
            example:
              description: What an order costs to ship.
              contextSchema: *a5
              resultSchema:
                type: string
              starter: return "post";
              samples: *a6
              record: *a7
      parameters:
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            default: 1000
            type: integer
            minimum: 1
            maximum: 1000
          in: query
          name: limit
          required: false
          description: The most items to give.
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a contract.
          example: shipping
      responses:
        "200":
          description: What the change would do to one page of all tenants' live scripts.
          content:
            application/json:
              schema:
                type: object
                properties:
                  checked:
                    type: integer
                    minimum: 0
                    maximum: 9007199254740991
                    description: How many scripts were checked in full.
                  broken:
                    type: array
                    items:
                      $ref: "#/components/schemas/BrokenScript"
                  unchecked:
                    type: array
                    items:
                      type: object
                      properties:
                        tenant:
                          type: string
                        script:
                          type: string
                          pattern: ^[\w-]{1,64}$
                          description: The name of a stored script.
                        version:
                          type: integer
                          exclusiveMinimum: 0
                          maximum: 9007199254740991
                          description: A version of a stored script, from 1.
                      required:
                        - tenant
                        - script
                        - version
                      additionalProperties: false
                    description: Those that took too long to check or test.
                  next:
                    description: The next `cursor`, or null at the end.
                    type:
                      - string
                      - "null"
                required:
                  - checked
                  - broken
                  - unchecked
                  - next
                additionalProperties: false
                description: What the change would do to one page of all tenants' live scripts.
        "422":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Failed"
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/contracts:
    get:
      operationId: listContracts
      summary: List contracts
      tags: *a4
      parameters:
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            default: 100
            type: integer
            minimum: 1
            maximum: 1000
          in: query
          name: limit
          required: false
          description: The most items to give.
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: By name, each at its latest version.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/ContractSummary"
                  next:
                    description: The next `cursor`, or null at the end.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
                additionalProperties: false
                description: By name, each at its latest version.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/contracts/{name}/versions/{version}:
    get:
      operationId: getContractVersion
      summary: Read one version of a contract
      tags: *a4
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a contract.
          example: shipping
        - schema:
            type: integer
            exclusiveMinimum: 0
            maximum: 9007199254740991
          in: path
          name: version
          required: true
          example: 1
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Contract"
        "304":
          description: It still has the `ETag` that `If-None-Match` gave.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      description: To try this, first try `PUT /v1/contracts/{name}`.
  /v1/contracts/{name}/guide:
    get:
      operationId: getContractGuide
      summary: Get one page for whoever writes a script, person or model
      tags: *a4
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a contract.
          example: shipping
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: The guide.
          content:
            text/markdown:
              schema:
                type: string
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      description: To try this, first try `PUT /v1/contracts/{name}`.
  /v1/contracts/{name}/run:
    post:
      operationId: runContract
      summary: Run all of the tenant's live scripts of a contract
      tags: *a4
      description: >-
        They share `now`, `seed` and a batch's caps. A suspended one is
        continued as a single stored run.


        To try this, first try `PUT /v1/contracts/{name}`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                context:
                  description: "Any JSON: the script's `self`."
                now:
                  anyOf:
                    - type: string
                      pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d))|(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?)$
                    - type: string
                      pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d)))$
                    - type: string
                      format: date
                      pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))$
                  description: What `time.now()` gives; UTC if it has no offset. Chosen if absent.
                seed:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                  description: The seed of `math.random()`. Chosen if absent.
                ref:
                  type: string
                  minLength: 1
                  maxLength: 128
                  description: Your own name for the run, such as an order's id, to find or erase
                    its record by.
              additionalProperties: false
            example:
              context:
                total: 20
              ref: order-1001
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a contract.
          example: shipping
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: One reply for each of the tenant's live scripts, by name.
          content:
            application/json:
              schema:
                type: object
                properties:
                  results:
                    type: array
                    items:
                      anyOf:
                        - type: object
                          properties:
                            status:
                              type: string
                              enum:
                                - ok
                            value:
                              description: Left out if the result has no JSON form.
                            text:
                              type: string
                            context: {}
                            effects:
                              type: array
                              items:
                                $ref: "#/components/schemas/Call"
                              description: Present when `functions` are declared.
                            logs:
                              type: array
                              items:
                                type: string
                            diagnostics:
                              type: array
                              items:
                                $ref: "#/components/schemas/Diagnostic"
                            usage:
                              type: object
                              properties:
                                fuel:
                                  type: integer
                                  minimum: 0
                                  maximum: 9007199254740991
                                memoryBytes:
                                  type: integer
                                  minimum: 0
                                  maximum: 9007199254740991
                                ms:
                                  type: number
                                  minimum: 0
                                tier:
                                  type: string
                                  enum:
                                    - interpreter
                                    - compiled
                              required:
                                - fuel
                                - memoryBytes
                                - ms
                                - tier
                              additionalProperties: false
                            version:
                              type: integer
                              exclusiveMinimum: 0
                              maximum: 9007199254740991
                              description: The version of the stored script.
                            contractVersion:
                              type: integer
                              exclusiveMinimum: 0
                              maximum: 9007199254740991
                              description: The version of the contract.
                            runId:
                              type: string
                              description: Present when the run is recorded.
                            now:
                              type: string
                              description: Present when the script used it.
                            seed:
                              type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                              description: Present when the script used it.
                            trace:
                              type: array
                              items:
                                type: object
                                properties:
                                  span:
                                    $ref: "#/components/schemas/Span"
                                  values:
                                    type: array
                                    items:
                                      type: object
                                      properties:
                                        name:
                                          type: string
                                        text:
                                          type: string
                                      required:
                                        - name
                                        - text
                                      additionalProperties: false
                                required:
                                  - span
                                  - values
                                additionalProperties: false
                              description: The statements run, in order.
                            traceTruncated:
                              type: boolean
                              description: Present when the trace was cut short.
                              enum:
                                - true
                            profile:
                              type: array
                              items:
                                type: object
                                properties:
                                  module:
                                    type: string
                                  line:
                                    type: integer
                                    exclusiveMinimum: 0
                                    maximum: 9007199254740991
                                  fuel:
                                    type: integer
                                    minimum: 0
                                    maximum: 9007199254740991
                                  hits:
                                    type: integer
                                    minimum: 0
                                    maximum: 9007199254740991
                                required:
                                  - line
                                  - fuel
                                  - hits
                                additionalProperties: false
                            script:
                              type: string
                              pattern: ^[\w-]{1,64}$
                              description: The name of a stored script.
                          required:
                            - status
                            - text
                            - logs
                            - diagnostics
                            - usage
                            - script
                          additionalProperties: false
                        - type: object
                          properties:
                            status:
                              type: string
                              enum:
                                - suspended
                            call:
                              $ref: "#/components/schemas/Call"
                            resume:
                              type: string
                            logs:
                              type: array
                              items:
                                type: string
                            diagnostics:
                              type: array
                              items:
                                $ref: "#/components/schemas/Diagnostic"
                            usage:
                              type: object
                              properties:
                                fuel:
                                  type: integer
                                  minimum: 0
                                  maximum: 9007199254740991
                                memoryBytes:
                                  type: integer
                                  minimum: 0
                                  maximum: 9007199254740991
                                ms:
                                  type: number
                                  minimum: 0
                                tier:
                                  type: string
                                  enum:
                                    - interpreter
                                    - compiled
                              required:
                                - fuel
                                - memoryBytes
                                - ms
                                - tier
                              additionalProperties: false
                            version:
                              type: integer
                              exclusiveMinimum: 0
                              maximum: 9007199254740991
                              description: The version of the stored script.
                            contractVersion:
                              type: integer
                              exclusiveMinimum: 0
                              maximum: 9007199254740991
                              description: The version of the contract.
                            runId:
                              type: string
                              description: Present when the run is recorded.
                            now:
                              type: string
                              description: Present when the script used it.
                            seed:
                              type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                              description: Present when the script used it.
                            trace:
                              type: array
                              items:
                                type: object
                                properties:
                                  span:
                                    $ref: "#/components/schemas/Span"
                                  values:
                                    type: array
                                    items:
                                      type: object
                                      properties:
                                        name:
                                          type: string
                                        text:
                                          type: string
                                      required:
                                        - name
                                        - text
                                      additionalProperties: false
                                required:
                                  - span
                                  - values
                                additionalProperties: false
                              description: The statements run, in order.
                            traceTruncated:
                              type: boolean
                              description: Present when the trace was cut short.
                              enum:
                                - true
                            profile:
                              type: array
                              items:
                                type: object
                                properties:
                                  module:
                                    type: string
                                  line:
                                    type: integer
                                    exclusiveMinimum: 0
                                    maximum: 9007199254740991
                                  fuel:
                                    type: integer
                                    minimum: 0
                                    maximum: 9007199254740991
                                  hits:
                                    type: integer
                                    minimum: 0
                                    maximum: 9007199254740991
                                required:
                                  - line
                                  - fuel
                                  - hits
                                additionalProperties: false
                            script:
                              type: string
                              pattern: ^[\w-]{1,64}$
                              description: The name of a stored script.
                          required:
                            - status
                            - call
                            - resume
                            - logs
                            - diagnostics
                            - usage
                            - script
                          additionalProperties: false
                        - type: object
                          properties:
                            status:
                              type: string
                              enum:
                                - error
                            error:
                              $ref: "#/components/schemas/ScriptError"
                            logs:
                              type: array
                              items:
                                type: string
                            diagnostics:
                              type: array
                              items:
                                $ref: "#/components/schemas/Diagnostic"
                            usage:
                              type: object
                              properties:
                                fuel:
                                  type: integer
                                  minimum: 0
                                  maximum: 9007199254740991
                                memoryBytes:
                                  type: integer
                                  minimum: 0
                                  maximum: 9007199254740991
                                ms:
                                  type: number
                                  minimum: 0
                                tier:
                                  type: string
                                  enum:
                                    - interpreter
                                    - compiled
                              required:
                                - fuel
                                - memoryBytes
                                - ms
                                - tier
                              additionalProperties: false
                            version:
                              type: integer
                              exclusiveMinimum: 0
                              maximum: 9007199254740991
                              description: The version of the stored script.
                            contractVersion:
                              type: integer
                              exclusiveMinimum: 0
                              maximum: 9007199254740991
                              description: The version of the contract.
                            runId:
                              type: string
                              description: Present when the run is recorded.
                            now:
                              type: string
                              description: Present when the script used it.
                            seed:
                              type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                              description: Present when the script used it.
                            trace:
                              type: array
                              items:
                                type: object
                                properties:
                                  span:
                                    $ref: "#/components/schemas/Span"
                                  values:
                                    type: array
                                    items:
                                      type: object
                                      properties:
                                        name:
                                          type: string
                                        text:
                                          type: string
                                      required:
                                        - name
                                        - text
                                      additionalProperties: false
                                required:
                                  - span
                                  - values
                                additionalProperties: false
                              description: The statements run, in order.
                            traceTruncated:
                              type: boolean
                              description: Present when the trace was cut short.
                              enum:
                                - true
                            profile:
                              type: array
                              items:
                                type: object
                                properties:
                                  module:
                                    type: string
                                  line:
                                    type: integer
                                    exclusiveMinimum: 0
                                    maximum: 9007199254740991
                                  fuel:
                                    type: integer
                                    minimum: 0
                                    maximum: 9007199254740991
                                  hits:
                                    type: integer
                                    minimum: 0
                                    maximum: 9007199254740991
                                required:
                                  - line
                                  - fuel
                                  - hits
                                additionalProperties: false
                            script:
                              type: string
                              pattern: ^[\w-]{1,64}$
                              description: The name of a stored script.
                          required:
                            - status
                            - error
                            - logs
                            - diagnostics
                            - usage
                            - script
                          additionalProperties: false
                  contractVersion:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: A version of a stored script, from 1.
                required:
                  - results
                  - contractVersion
                additionalProperties: false
                description: One reply for each of the tenant's live scripts, by name.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs:
    get:
      operationId: listRuns
      summary: List recorded runs
      tags: &a8
        - History
      parameters:
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            default: 100
            type: integer
            minimum: 1
            maximum: 1000
          in: query
          name: limit
          required: false
          description: The most items to give.
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: query
          name: script
          required: false
          description: The name of a stored script.
        - schema:
            type: string
            enum:
              - ok
              - error
          in: query
          name: status
          required: false
        - schema:
            type: string
            minLength: 1
            maxLength: 128
          in: query
          name: ref
          required: false
          description: Your own name for the run, such as an order's id, to find or erase
            its record by.
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/RunSummary"
                  next:
                    description: The next `cursor`, or null at the end.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
                additionalProperties: false
                description: Newest first.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: eraseRuns
      summary: Erase the records of a script, or those with a reference
      tags: *a8
      description: It covers the runs that any replica has yet to write. With both
        filters, it erases what has both.
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: query
          name: script
          required: false
          description: The name of a stored script.
        - schema:
            type: string
            minLength: 1
            maxLength: 128
          in: query
          name: ref
          required: false
          description: Your own name for the run, such as an order's id, to find or erase
            its record by.
          example: order-1001
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "204":
          description: They are erased.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}:
    get:
      operationId: getRun
      summary: Read the record of a run
      tags: *a8
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RecordedRun"
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      description: To try this, first try `POST /v1/scripts/{name}/run`, and take the
        id from its reply.
  /v1/runs/{id}/replay:
    post:
      operationId: replayRun
      summary: Run a recorded run again, as it was or with another script
      tags: *a8
      description: >-
        Host calls are answered from the record. One that it cannot answer
        leaves the run `suspended`.


        To try this, first try `POST /v1/scripts/{name}/run`, and take the id
        from its reply.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                source:
                  type: string
                  description: Tried as a `PATCH` would save it. It needs the scope `eval`.
                version:
                  type: integer
                  exclusiveMinimum: 0
                  maximum: 9007199254740991
                  description: A stored version, in place of `source`.
                trace:
                  type: boolean
                  description: Also return the statements run, with the values they set.
                profile:
                  type: boolean
                  description: Also return the fuel used on each line.
              additionalProperties: false
            example:
              trace: true
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: The run ended well, or waits for an answer.
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/Finished"
                  - $ref: "#/components/schemas/Suspended"
                description: The run ended well, or waits for an answer.
        "422":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Failed"
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/scripts/{name}/compare:
    post:
      operationId: compareScript
      summary: Show what a change would have done to recent runs
      tags: *a8
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                source:
                  type: string
                  description: Tried as a `PATCH` would save it. It needs the scope `eval`.
                version:
                  type: integer
                  exclusiveMinimum: 0
                  maximum: 9007199254740991
                  description: A stored version, in place of `source`.
                limit:
                  type: integer
                  exclusiveMinimum: 0
                  maximum: 1000
                  description: How many of the newest records. 200 unless given.
              additionalProperties: false
            example:
              source: "self.total >= 15 ? 0 : 5"
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
          example: free-shipping
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: What the candidate would have done, beside the live version.
          content:
            application/json:
              schema:
                type: object
                properties:
                  runs:
                    type: integer
                    minimum: 0
                    maximum: 9007199254740991
                    description: "The records that were looked at: the sum of the next four."
                  same:
                    type: integer
                    minimum: 0
                    maximum: 9007199254740991
                  changed:
                    type: integer
                    minimum: 0
                    maximum: 9007199254740991
                    description: Another value or other effects, or a failure that is now a success.
                  failed:
                    type: integer
                    minimum: 0
                    maximum: 9007199254740991
                    description: A success that now fails.
                  skipped:
                    type: integer
                    minimum: 0
                    maximum: 9007199254740991
                    description: Not replayable, makes a call that the record cannot answer, or past
                      a batch's caps.
                  differences:
                    type: array
                    items:
                      type: object
                      properties:
                        runId:
                          type: string
                        before:
                          anyOf:
                            - $ref: "#/components/schemas/Finished"
                            - $ref: "#/components/schemas/Suspended"
                            - $ref: "#/components/schemas/Failed"
                        after:
                          anyOf:
                            - $ref: "#/components/schemas/Finished"
                            - $ref: "#/components/schemas/Suspended"
                            - $ref: "#/components/schemas/Failed"
                      required:
                        - runId
                        - before
                        - after
                      additionalProperties: false
                required:
                  - runs
                  - same
                  - changed
                  - failed
                  - skipped
                  - differences
                additionalProperties: false
                description: What the candidate would have done, beside the live version.
        "422":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Failed"
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      description: To try this, first try `PUT /v1/scripts/{name}`.
  /v1/scripts/{name}/stats:
    get:
      operationId: getStats
      summary: Count a script's live runs by day, and its errors by line
      tags: *a8
      parameters:
        - schema:
            type: string
            format: date
            pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))$
          in: query
          name: from
          required: false
          description: The first day, in UTC.
        - schema:
            type: string
            format: date
            pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))$
          in: query
          name: to
          required: false
          description: The last day, which is included.
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
          example: free-shipping
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: The runs of the script's live versions.
          content:
            application/json:
              schema:
                type: object
                properties:
                  days:
                    type: array
                    items:
                      type: object
                      properties:
                        date:
                          type: string
                          format: date
                          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))$
                        runs:
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                        failed:
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                        fuel:
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                      required:
                        - date
                        - runs
                        - failed
                        - fuel
                      additionalProperties: false
                    description: Oldest first. A day without runs is left out.
                  errors:
                    type: array
                    items:
                      type: object
                      properties:
                        code:
                          type: string
                        version:
                          type: integer
                          exclusiveMinimum: 0
                          maximum: 9007199254740991
                          description: A version of a stored script, from 1.
                        line:
                          type: integer
                          exclusiveMinimum: 0
                          maximum: 9007199254740991
                        count:
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                      required:
                        - code
                        - version
                        - line
                        - count
                      additionalProperties: false
                    description: The 100 most frequent. For an error in a module, `line` is the
                      script's own that led there.
                required:
                  - days
                  - errors
                additionalProperties: false
                description: The runs of the script's live versions.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      description: To try this, first try `PUT /v1/scripts/{name}`.
  /v1/usage:
    get:
      operationId: listUsage
      summary: Count runs of every kind, by tenant and day
      tags: *a8
      description: The admin key gets every tenant's, unless it names one.
      parameters:
        - schema:
            type: string
            format: date
            pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))$
          in: query
          name: from
          required: false
          description: The first day, in UTC.
        - schema:
            type: string
            format: date
            pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))$
          in: query
          name: to
          required: false
          description: The last day, which is included.
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            default: 100
            type: integer
            minimum: 1
            maximum: 1000
          in: query
          name: limit
          required: false
          description: The most items to give.
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: query
          name: tenant
          required: false
          description: In place of the header `Orrery-Tenant`, for the admin key.
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: By tenant, then by date.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      properties:
                        tenant:
                          type: string
                        date:
                          type: string
                          format: date
                          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))$
                        runs:
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                        failed:
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                        fuel:
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                      required:
                        - tenant
                        - date
                        - runs
                        - failed
                        - fuel
                      additionalProperties: false
                  next:
                    description: The next `cursor`, or null at the end.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
                additionalProperties: false
                description: By tenant, then by date.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/tokens:
    post:
      operationId: createToken
      summary: Make a short-lived token for a page
      tags: &a9
        - Keys and tenants
      description: >-
        It reaches one contract and the tenant's scripts in it, and ends with
        its key or its tenant.


        To try this, first try `PUT /v1/contracts/{name}`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                contract:
                  type: string
                  pattern: ^[\w-]{1,64}$
                  description: The name of a contract.
                script:
                  type: string
                  pattern: ^[\w-]{1,64}$
                  description: The one script that it reaches. Without it, all of the contract's.
                author:
                  type: string
                  minLength: 1
                  maxLength: 200
                  description: Who is recorded as making its changes.
                scopes:
                  minItems: 1
                  type: array
                  items:
                    type: string
                    enum:
                      - read
                      - write
                      - eval
                      - runs
                  description: Unless given, those of `read`, `write` and `eval` that the key has.
                expiresIn:
                  type: integer
                  exclusiveMinimum: 0
                  maximum: 86400
                  description: Seconds. 900 unless given.
              required:
                - contract
                - author
              additionalProperties: false
            example:
              contract: shipping
              author: Sales
      parameters:
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "201":
          description: The new token.
          content:
            application/json:
              schema:
                type: object
                properties:
                  token:
                    type: string
                    description: Sent like a key.
                  expiresAt:
                    type: string
                    format: date-time
                    pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
                required:
                  - token
                  - expiresAt
                additionalProperties: false
                description: The new token.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/token:
    get:
      operationId: identify
      summary: Tell what the key or token that is sent may do
      tags: *a9
      parameters:
        - schema:
            type: string
          in: header
          name: orrery-tenant
          required: false
          description: "With the admin key or a key for `*`: the tenant to act as."
      responses:
        "200":
          description: Who is calling, and what they may do.
          content:
            application/json:
              schema:
                type: object
                properties:
                  tenant:
                    type: string
                  scopes:
                    readOnly: true
                    type: array
                    items:
                      type: string
                      enum:
                        - run
                        - eval
                        - read
                        - write
                        - contracts
                        - runs
                  admin:
                    type: boolean
                    description: Present for the admin key.
                    enum:
                      - true
                  contract:
                    type: string
                    pattern: ^[\w-]{1,64}$
                    description: This and the next three are a token's.
                  script:
                    type: string
                    pattern: ^[\w-]{1,64}$
                    description: The name of a stored script.
                  author:
                    type: string
                    minLength: 1
                    maxLength: 200
                  expiresAt:
                    type: string
                    format: date-time
                    pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
                required:
                  - tenant
                  - scopes
                additionalProperties: false
                description: Who is calling, and what they may do.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/keys:
    post:
      operationId: createKey
      summary: Make a key
      tags: &a10
        - Keys and tenants
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                tenant:
                  type: string
                  pattern: ^\*$|^[\w-]{1,64}$
                  description: The tenant that the key acts as. With `*`, the header
                    `Orrery-Tenant` names one in each request.
                requestsPerSecond:
                  type: integer
                  exclusiveMinimum: 0
                  maximum: 9007199254740991
                  description: On each replica. No limit unless given.
                limits:
                  type: object
                  properties:
                    fuel:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                      description: Instructions, with built-ins charged by the size of their work.
                    timeoutMs:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: Running only, without queueing or compiling.
                    memoryBytes:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                      description: All that the run allocates.
                    callDepth:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: Calls in progress at once.
                    outputBytes:
                      type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: The result, returned context and host-call arguments together, as
                        JSON.
                  additionalProperties: false
                  description: Ceilings below the service's own.
                scopes:
                  minItems: 1
                  type: array
                  items:
                    type: string
                    enum:
                      - run
                      - eval
                      - read
                      - write
                      - contracts
                      - runs
                expiresIn:
                  type: integer
                  exclusiveMinimum: 0
                  maximum: 3153600000
                  description: Seconds. It never expires unless given.
              required:
                - tenant
                - scopes
              additionalProperties: false
            example:
              tenant: example
              scopes:
                - run
                - read
      responses:
        "201":
          description: The new key.
          content:
            application/json:
              schema:
                type: object
                properties:
                  id:
                    type: string
                  tenant:
                    type: string
                    pattern: ^\*$|^[\w-]{1,64}$
                    description: The tenant that the key acts as. With `*`, the header
                      `Orrery-Tenant` names one in each request.
                  requestsPerSecond:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: On each replica. No limit unless given.
                  limits:
                    type: object
                    properties:
                      fuel:
                        type: integer
                        minimum: 0
                        maximum: 9007199254740991
                        description: Instructions, with built-ins charged by the size of their work.
                      timeoutMs:
                        type: integer
                        exclusiveMinimum: 0
                        maximum: 9007199254740991
                        description: Running only, without queueing or compiling.
                      memoryBytes:
                        type: integer
                        minimum: 0
                        maximum: 9007199254740991
                        description: All that the run allocates.
                      callDepth:
                        type: integer
                        exclusiveMinimum: 0
                        maximum: 9007199254740991
                        description: Calls in progress at once.
                      outputBytes:
                        type: integer
                        exclusiveMinimum: 0
                        maximum: 9007199254740991
                        description: The result, returned context and host-call arguments together, as
                          JSON.
                    additionalProperties: false
                    description: Ceilings below the service's own.
                  scopes:
                    readOnly: true
                    type: array
                    items:
                      type: string
                  createdAt:
                    type: string
                    format: date-time
                    pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
                  expiresAt:
                    type: string
                    format: date-time
                    pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
                  key:
                    type: string
                    description: Shown only this once.
                required:
                  - id
                  - tenant
                  - scopes
                  - createdAt
                  - key
                additionalProperties: false
                description: The new key.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: listKeys
      summary: List keys, without their secrets
      tags: *a10
      parameters:
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            default: 100
            type: integer
            minimum: 1
            maximum: 1000
          in: query
          name: limit
          required: false
          description: The most items to give.
        - schema:
            type: string
            pattern: ^\*$|^[\w-]{1,64}$
          in: query
          name: tenant
          required: false
          description: Only this tenant's.
      responses:
        "200":
          description: By id, expired ones included.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      properties:
                        id:
                          type: string
                        tenant:
                          type: string
                          pattern: ^\*$|^[\w-]{1,64}$
                          description: The tenant that the key acts as. With `*`, the header
                            `Orrery-Tenant` names one in each request.
                        requestsPerSecond:
                          type: integer
                          exclusiveMinimum: 0
                          maximum: 9007199254740991
                          description: On each replica. No limit unless given.
                        limits:
                          type: object
                          properties:
                            fuel:
                              type: integer
                              minimum: 0
                              maximum: 9007199254740991
                              description: Instructions, with built-ins charged by the size of their work.
                            timeoutMs:
                              type: integer
                              exclusiveMinimum: 0
                              maximum: 9007199254740991
                              description: Running only, without queueing or compiling.
                            memoryBytes:
                              type: integer
                              minimum: 0
                              maximum: 9007199254740991
                              description: All that the run allocates.
                            callDepth:
                              type: integer
                              exclusiveMinimum: 0
                              maximum: 9007199254740991
                              description: Calls in progress at once.
                            outputBytes:
                              type: integer
                              exclusiveMinimum: 0
                              maximum: 9007199254740991
                              description: The result, returned context and host-call arguments together, as
                                JSON.
                          additionalProperties: false
                          description: Ceilings below the service's own.
                        scopes:
                          readOnly: true
                          type: array
                          items:
                            type: string
                        createdAt:
                          type: string
                          format: date-time
                          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
                        expiresAt:
                          type: string
                          format: date-time
                          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
                      required:
                        - id
                        - tenant
                        - scopes
                        - createdAt
                      additionalProperties: false
                  next:
                    description: The next `cursor`, or null at the end.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
                additionalProperties: false
                description: By id, expired ones included.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/keys/{id}:
    delete:
      operationId: revokeKey
      summary: Revoke a key
      tags: *a10
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: id
          required: true
      responses:
        "204":
          description: It is revoked.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      description: To try this, first try `POST /v1/keys`, and take the id from its reply.
  /v1/tenants:
    get:
      operationId: listTenants
      summary: List the tenants that have had a script or a key
      tags: *a10
      parameters:
        - schema:
            type: string
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            default: 100
            type: integer
            minimum: 1
            maximum: 1000
          in: query
          name: limit
          required: false
          description: The most items to give.
      responses:
        "200":
          description: By name.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                          pattern: ^[\w-]{1,64}$
                        scripts:
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                        bytes:
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                          description: What it stores, over all versions.
                        createdAt:
                          type: string
                          format: date-time
                          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
                        requestsPerSecond:
                          type: integer
                          exclusiveMinimum: 0
                          maximum: 9007199254740991
                          description: On each replica. No limit unless given.
                      required:
                        - name
                        - scripts
                        - bytes
                        - createdAt
                      additionalProperties: false
                  next:
                    description: The next `cursor`, or null at the end.
                    type:
                      - string
                      - "null"
                required:
                  - items
                  - next
                additionalProperties: false
                description: By name.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/tenants/{name}:
    put:
      operationId: saveTenant
      summary: Set a tenant's rate
      tags: *a10
      description: It holds whichever key is used. The tenant's tokens have as much
        again, apart.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                requestsPerSecond:
                  anyOf:
                    - type: integer
                      exclusiveMinimum: 0
                      maximum: 9007199254740991
                      description: On each replica. No limit unless given.
                    - type: "null"
              additionalProperties: false
            example:
              requestsPerSecond: 100
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          example: example
      responses:
        "200":
          description: The tenant, which is made if need be.
          content:
            application/json:
              schema:
                type: object
                properties:
                  name:
                    type: string
                    pattern: ^[\w-]{1,64}$
                  scripts:
                    type: integer
                    minimum: 0
                    maximum: 9007199254740991
                  bytes:
                    type: integer
                    minimum: 0
                    maximum: 9007199254740991
                    description: What it stores, over all versions.
                  createdAt:
                    type: string
                    format: date-time
                    pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
                  requestsPerSecond:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: On each replica. No limit unless given.
                required:
                  - name
                  - scripts
                  - bytes
                  - createdAt
                additionalProperties: false
                description: The tenant, which is made if need be.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteTenant
      summary: Erase a tenant's scripts, keys, records and counts
      tags: *a10
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          example: example
      responses:
        "204":
          description: It is erased.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      description: To try this, first try `POST /v1/keys`.
  /healthz:
    get:
      operationId: liveness
      summary: Whether it is alive
      tags: &a11
        - Operations
      responses:
        "200":
          description: It is.
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                required:
                  - status
                additionalProperties: false
                description: It is.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /readyz:
    get:
      operationId: readiness
      summary: Whether it takes work
      tags: *a11
      responses:
        "200":
          description: It is.
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                required:
                  - status
                additionalProperties: false
                description: It is.
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /metrics:
    get:
      operationId: metrics
      summary: Metrics for Prometheus
      tags: *a11
      responses:
        "200":
          description: The text format.
          content:
            text/plain:
              schema:
                type: string
        "503":
          description: The service is busy, stopping, or without its database. Try again
            after `Retry-After`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: A fault in the request.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
servers:
  - url: /
    description: The service that gave this description.
  - url: http://localhost:8080
    description: One started with its defaults.
security:
  - key: []
  - {}
