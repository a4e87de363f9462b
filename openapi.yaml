openapi: 3.1.0
info:
  title: Orrery
  version: 0.1.0
  description: "Runs your customers' scripts over HTTP: checked, metered and sandboxed"
components:
  securitySchemes:
    key:
      type: http
      scheme: bearer
  schemas:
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
        stack:
          type: array
          items:
            type: object
            properties:
              span:
                $ref: "#/components/schemas/Span"
            required:
              - span
            additionalProperties: {}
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
            required:
              - span
            additionalProperties: {}
        profile:
          type: array
          items:
            type: object
            properties:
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
            additionalProperties: {}
      required:
        - status
        - text
        - logs
        - diagnostics
        - usage
      additionalProperties: false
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
            required:
              - span
            additionalProperties: {}
        profile:
          type: array
          items:
            type: object
            properties:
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
            additionalProperties: {}
      required:
        - status
        - call
        - resume
        - logs
        - diagnostics
        - usage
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
            required:
              - span
            additionalProperties: {}
        profile:
          type: array
          items:
            type: object
            properties:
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
            additionalProperties: {}
      required:
        - status
        - error
        - logs
        - diagnostics
        - usage
      additionalProperties: false
      description: The script does not compile, failed, or met a limit.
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
                resume:
                  type: string
                  description: From the reply that suspended the run.
                contextSchema:
                  type:
                    - object
                    - boolean
                  description: JSON Schema of the context. It types `self`, and each context must
                    fit it.
                resultSchema:
                  type:
                    - object
                    - boolean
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
                              description: The argument.
                          required:
                            - name
                          additionalProperties: false
                      returns:
                        type:
                          - object
                          - boolean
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
                contextSchema:
                  type:
                    - object
                    - boolean
                  description: JSON Schema of the context. It types `self`, and each context must
                    fit it.
                resultSchema:
                  type:
                    - object
                    - boolean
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
                              description: The argument.
                          required:
                            - name
                          additionalProperties: false
                      returns:
                        type:
                          - object
                          - boolean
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
      tags: &a1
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
                contextSchema:
                  type:
                    - object
                    - boolean
                  description: JSON Schema of the context. It types `self`, and each context must
                    fit it.
                resultSchema:
                  type:
                    - object
                    - boolean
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
                              description: The argument.
                          required:
                            - name
                          additionalProperties: false
                      returns:
                        type:
                          - object
                          - boolean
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
                depth:
                  type: integer
                  minimum: 1
                  maximum: 3
                  description: 1 is syntax, 2 adds names, and 3, the default, adds types.
              required:
                - source
              additionalProperties: false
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
      tags: *a1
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
                      description: Keep a block of one short statement on one line.
                      default: false
                  additionalProperties: false
              required:
                - source
              additionalProperties: false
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
      tags: *a1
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
                contextSchema:
                  type:
                    - object
                    - boolean
                  description: JSON Schema of the context. It types `self`, and each context must
                    fit it.
                resultSchema:
                  type:
                    - object
                    - boolean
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
                              description: The argument.
                          required:
                            - name
                          additionalProperties: false
                      returns:
                        type:
                          - object
                          - boolean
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
              required:
                - source
              additionalProperties: false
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
      tags: *a1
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
  /healthz:
    get:
      operationId: liveness
      summary: Whether it is alive
      tags: &a2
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
      tags: *a2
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
      tags: *a2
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
security:
  - key: []
  - {}
