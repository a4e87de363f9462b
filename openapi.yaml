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
              description: Null while the script has only drafts.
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
      required:
        - name
        - version
        - live
        - liveVersion
        - latestVersion
        - createdAt
      additionalProperties: false
    Script:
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
              description: Null while the script has only drafts.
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
      required:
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
              description: Null while the script has only drafts.
            - type: "null"
        latestVersion:
          type: integer
          exclusiveMinimum: 0
          maximum: 9007199254740991
          description: A version of a stored script, from 1.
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
      parameters:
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
      parameters:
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
      parameters:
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
                      description: Keep a block of one short statement, or a short struct, on one
                        line.
                      default: false
                  additionalProperties: false
              required:
                - source
              additionalProperties: false
      parameters:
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
      parameters:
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
      tags: *a1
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
  /v1/scripts/{name}:
    put:
      operationId: saveScript
      summary: Check a script and store it as a new version
      tags: &a2
        - Stored scripts
      description: Unchanged content and imports keep their version. A `text/plain`
        body is the source alone.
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
                draft:
                  type: boolean
                  description: Store the version without making it live.
              required:
                - source
              additionalProperties: false
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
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
      operationId: getScript
      summary: Read the live version, or the latest if none is live
      tags: *a2
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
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
      summary: Delete a script with all its versions
      tags: *a2
      description: Refused while another script's live version imports it. Pinned
        versions go on serving imports.
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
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
  /v1/scripts:
    get:
      operationId: listScripts
      summary: List scripts
      tags: *a2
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
  /v1/scripts/{name}/versions:
    get:
      operationId: listVersions
      summary: List a script's versions
      tags: *a2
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
  /v1/scripts/{name}/versions/{version}:
    get:
      operationId: getVersion
      summary: Read one version
      tags: *a2
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
        - schema:
            type: integer
            exclusiveMinimum: 0
            maximum: 9007199254740991
          in: path
          name: version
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
                $ref: "#/components/schemas/Script"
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
  /v1/scripts/{name}/run:
    post:
      operationId: runScript
      summary: Run a stored script
      tags: *a2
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
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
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
  /v1/scripts/{name}/publish:
    post:
      operationId: publishScript
      summary: Make a version live, to release a draft or roll back
      tags: *a2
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
                  description: A version of a stored script, from 1.
              required:
                - version
              additionalProperties: false
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
          description: The name of a stored script.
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
      responses:
        "200":
          description: The version is live.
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
                        description: Null while the script has only drafts.
                      - type: "null"
                  latestVersion:
                    type: integer
                    exclusiveMinimum: 0
                    maximum: 9007199254740991
                    description: A version of a stored script, from 1.
                required:
                  - name
                  - version
                  - live
                  - liveVersion
                  - latestVersion
                additionalProperties: false
                description: The version is live.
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
      tags: &a3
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
                expiresIn:
                  type: integer
                  exclusiveMinimum: 0
                  maximum: 3153600000
                  description: Seconds. It never expires unless given.
              required:
                - tenant
                - scopes
              additionalProperties: false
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
      tags: *a3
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
  /v1/tenants:
    get:
      operationId: listTenants
      summary: List the tenants that have had a script or a key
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
    delete:
      operationId: deleteTenant
      summary: Erase a tenant's scripts and keys
      tags: *a3
      parameters:
        - schema:
            type: string
            pattern: ^[\w-]{1,64}$
          in: path
          name: name
          required: true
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
  /healthz:
    get:
      operationId: liveness
      summary: Whether it is alive
      tags: &a4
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
      tags: *a4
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
      tags: *a4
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
