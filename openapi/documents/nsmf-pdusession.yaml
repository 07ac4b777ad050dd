# Nsmf_PDUSession (TS 29.502), Releases 15 to 18. The conventions are those of common-data.yaml.
openapi: 3.0.0
info: {title: Nsmf_PDUSession, version: "18"}
servers: [{url: /nsmf-pdusession/v1}]
paths:
  /sm-contexts:
    post:
      requestBody:
        required: true
        content:
          multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/SmContextCreateData'}}}}
      responses:
        '201':
          description: The context exists.
          headers:
            Location: {required: true, schema: {type: string}}
          content:
            application/json: {schema: {$ref: '#/components/schemas/SmContextCreatedData'}}
            multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/SmContextCreatedData'}}}}
        '307': &redirect {$ref: 'common-data.yaml#/components/responses/Redirect'}
        '308': *redirect
        '400': &notCreated
          description: Refused, perhaps with a NAS reject. A bare ProblemDetails is a protocol error, or a proxy's.
          content:
            application/json: {schema: {$ref: '#/components/schemas/SmContextCreateError'}}
            multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/SmContextCreateError'}}}}
            application/problem+json: {schema: {$ref: 'common-data.yaml#/components/schemas/ProblemDetails'}}
        '404':
          description: No such context.
          content:
            application/json: {schema: {$ref: '#/components/schemas/SmContextCreateError'}}
            multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/SmContextCreateError'}}}}
        '401': &extended
          description: An error that may be another SMF's.
          content:
            application/problem+json: {schema: {$ref: '#/components/schemas/ExtProblemDetails'}}
        '411': &problem {$ref: 'common-data.yaml#/components/responses/Problem'}
        '403': *notCreated
        '413': *extended
        '415': *extended
        '429': *extended
        '500': *notCreated
        '502': *extended
        '503': *notCreated
        '504': *notCreated
      callbacks:
        smContextStatusNotification:
          '{$request.body#/smContextStatusUri}':
            post:
              requestBody:
                required: true
                content:
                  application/json: {schema: {$ref: '#/components/schemas/SmContextStatusNotification'}}
              responses:
                '204': {description: Noted.}
                '307': *redirect
                '308': *redirect
                '400': *problem
                '403': *problem
                '404': *problem
                '411': *problem
                '413': *problem
                '415': *problem
                '429': *problem
                '500': *problem
                '502': *problem
                '503': *problem

  /sm-contexts/{smContextRef}/modify:
    post:
      parameters: &context
        - {name: smContextRef, in: path, required: true, schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/SmContextUpdateData'}}
          multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/SmContextUpdateData'}}}}
      responses:
        '200':
          description: Done, with something to pass on.
          content:
            application/json: {schema: {$ref: '#/components/schemas/SmContextUpdatedData'}}
            multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/SmContextUpdatedData'}}}}
        '204': {description: Done.}
        '307': *redirect
        '308': *redirect
        '400': &notUpdated
          description: Refused, perhaps with a NAS reject. A bare ProblemDetails is a protocol error, or a proxy's.
          content:
            application/json: {schema: {$ref: '#/components/schemas/SmContextUpdateError'}}
            multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/SmContextUpdateError'}}}}
            application/problem+json: {schema: {$ref: 'common-data.yaml#/components/schemas/ProblemDetails'}}
        '404':
          description: No such context.
          content:
            application/json: {schema: {$ref: '#/components/schemas/SmContextUpdateError'}}
            multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/SmContextUpdateError'}}}}
        '401': *extended
        '403': *notUpdated
        '411': *problem
        '413': *extended
        '415': *extended
        '429': *extended
        '500': *notUpdated
        '502': *extended
        '503': *notUpdated

  /sm-contexts/{smContextRef}/release:
    post:
      parameters: *context
      requestBody:
        content:
          application/json: {schema: {$ref: '#/components/schemas/SmContextReleaseData'}}
          multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/SmContextReleaseData'}}}}
      responses:
        '200':
          description: Released, with the state of rate control.
          content:
            application/json: {schema: {$ref: '#/components/schemas/SmContextReleasedData'}}
        '204': {description: Released.}
        '307': *redirect
        '308': *redirect
        '400': *problem
        '401': *problem
        '403': *problem
        '404': *problem
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '502': *problem
        '503': *problem

components:
  schemas:
    SmContextCreateData:
      type: object
      x-open: &unread Roaming, handover, interworking and other attributes that the mock never reads are left out.
      required: [servingNfId, servingNetwork, anType, smContextStatusUri]
      properties:
        # The official patterns of the identities list the known prefixes and then allow anything else.
        supi: &identity {type: string, pattern: '^.+$'}
        pei: *identity
        gpsi: *identity
        unauthenticatedSupi: &flag {type: boolean}
        pduSessionId: &session {$ref: 'common-data.yaml#/components/schemas/PduSessionId'}
        oldPduSessionId: *session
        dnn: &text {type: string}
        selectedDnn: *text
        selMode: *text
        sNssai: &slice {$ref: 'common-data.yaml#/components/schemas/Snssai'}
        servingNfId: &instance {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}
        guami: &guami {$ref: 'common-data.yaml#/components/schemas/Guami'}
        servingNetwork: &network {$ref: 'common-data.yaml#/components/schemas/PlmnIdNid'}
        requestType: *text
        n1SmMsg: &part {$ref: 'common-data.yaml#/components/schemas/RefToBinaryData'}
        n2SmInfo: *part
        n2SmInfoType: *text
        anType: &access {$ref: 'common-data.yaml#/components/schemas/AccessType'}
        additionalAnType: *access
        ratType: *text
        presenceInLadn: *text
        ueLocation: &location {type: object, x-open: The built-in SMF does not ask where the UE is.}
        ueTimeZone: *text
        smContextStatusUri: *text
        upCnxState: *text
        maRequestInd: *flag
        supportedFeatures: &features {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
    SmContextCreatedData:
      type: object
      x-open: *unread
      properties:
        pduSessionId: *session
        sNssai: *slice
        upCnxState: *text
        n2SmInfo: *part
        n2SmInfoType: *text
        recoveryTime: &time {type: string, format: date-time}
        supportedFeatures: *features
    SmContextCreateError:
      type: object
      required: [error]
      properties:
        error: {$ref: '#/components/schemas/ExtProblemDetails'}
        n1SmMsg: *part
        n2SmInfo: *part
        n2SmInfoType: *text
        recoveryTime: *time

    SmContextUpdateData:
      type: object
      x-open: *unread
      properties:
        pei: *identity
        servingNfId: *instance
        guami: *guami
        servingNetwork: *network
        smContextStatusUri: *text
        sNssai: *slice
        anType: *access
        additionalAnType: *access
        anTypeToReactivate: *access
        anTypeCanBeChanged: *flag
        ratType: *text
        presenceInLadn: *text
        ueLocation: *location
        ueTimeZone: *text
        upCnxState: *text
        hoState: *text
        n1SmMsg: *part
        n2SmInfo: *part
        n2SmInfoType: *text
        release: *flag
        cause: *text
        ngApCause: {$ref: '#/components/schemas/NgApCause'}
        5gMmCauseValue: &count {$ref: 'common-data.yaml#/components/schemas/Uinteger'}
        maRequestInd: *flag
        exemptionInd:
          type: object
          properties: {dnnCongestion: *flag, snssaiOnlyCongestion: *flag, snssaiDnnCongestion: *flag}
        supportedFeatures: *features
    SmContextUpdatedData:
      type: object
      x-open: *unread
      properties:
        upCnxState: *text
        hoState: *text
        n1SmMsg: *part
        n2SmInfo: *part
        n2SmInfoType: *text
        cause: *text
        maAcceptedInd: *flag
        supportedFeatures: *features
    SmContextUpdateError:
      type: object
      required: [error]
      properties:
        error: {$ref: '#/components/schemas/ExtProblemDetails'}
        n1SmMsg: *part
        n2SmInfo: *part
        n2SmInfoType: *text
        upCnxState: *text
        recoveryTime: *time

    SmContextReleaseData:
      type: object
      properties:
        cause: *text
        ngApCause: {$ref: '#/components/schemas/NgApCause'}
        5gMmCauseValue: *count
        ueLocation: *location
        addUeLocation: *location
        ueTimeZone: *text
        n2SmInfo: *part
        n2SmInfoType: *text
        vsmfReleaseOnly: *flag
        ismfReleaseOnly: *flag
    SmContextReleasedData: {type: object, x-open: The mock has no rate control.}

    SmContextStatusNotification:
      type: object
      x-open: *unread
      required: [statusInfo]
      properties:
        statusInfo:
          type: object
          required: [resourceStatus]
          properties:
            resourceStatus: *text
            cause: *text
            remoteError: *flag
            anType: *access
            cnAssistedRanPara: {type: object, x-open: The simulated RAN has no use for it.}

    NgApCause:
      type: object
      required: [group, value]
      properties: {group: *count, value: *count}
    ExtProblemDetails:
      allOf:
        - {$ref: 'common-data.yaml#/components/schemas/ProblemDetails'}
        - {type: object, properties: {remoteError: *flag}}
