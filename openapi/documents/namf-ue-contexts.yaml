# The UE context operations and EBIAssignment of Namf_Communication (TS 29.518), Releases 15 to 18.
# The conventions are those of common-data.yaml.
openapi: 3.0.0
info: {title: Namf_Communication UE contexts, version: "18"}
servers: [{url: /namf-comm/v1}]
paths:
  /ue-contexts/{ueContextId}/release:
    post:
      parameters: &ue
        - {name: ueContextId, in: path, required: true, schema: {type: string, pattern: '^.+$'}}
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/UEContextRelease'}}
      responses: &removed
        '204': {description: The context is gone.}
        '307': &redirect {$ref: 'common-data.yaml#/components/responses/Redirect'}
        '308': *redirect
        '400': &problem {$ref: 'common-data.yaml#/components/responses/Problem'}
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

  /ue-contexts/{ueContextId}/cancel-relocate:
    post:
      parameters: *ue
      requestBody:
        required: true
        content:
          multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/UeContextCancelRelocateData'}}}}
      responses: *removed

  /ue-contexts/{ueContextId}:
    put:
      parameters: *ue
      requestBody:
        required: true
        content:
          multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/UeContextCreateData'}}}}
      responses:
        '201':
          description: The target is ready for the UE.
          headers:
            Location: {required: true, schema: {type: string}}
            3gpp-Sbi-Producer-Id: {schema: {type: string}}
          content:
            application/json: {schema: {$ref: '#/components/schemas/UeContextCreatedData'}}
            multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/UeContextCreatedData'}}}}
        '400':
          description: The request is wrong.
          content:
            application/json: {schema: {$ref: '#/components/schemas/UeContextCreateError'}}
            application/problem+json: &bare {schema: {$ref: 'common-data.yaml#/components/schemas/ProblemDetails'}}
        '403':
          description: The handover fails.
          content:
            application/json: {schema: {$ref: '#/components/schemas/UeContextCreateError'}}
            application/problem+json: *bare
            multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/UeContextCreateError'}}}}
        '500':
          description: The AMF is at fault.
          content:
            application/json: {schema: {$ref: '#/components/schemas/UeContextCreateError'}}
        '307': *redirect
        '308': *redirect
        '401': *problem
        '404': *problem
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '502': *problem
        '503': *problem
      callbacks:
        onN2MessageNotify:
          '{$request.body#/n2NotifyUri}':
            post:
              requestBody:
                content:
                  application/json: {schema: {$ref: '#/components/schemas/N2InformationNotification'}}
              responses:
                '200':
                  description: Noted, with the usage of a secondary RAT.
                  content:
                    application/json: {schema: {$ref: '#/components/schemas/N2InfoNotificationRspData'}}
                    multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/N2InfoNotificationRspData'}}}}
                '204': {description: Noted.}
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

  /ue-contexts/{ueContextId}/relocate:
    post:
      parameters: *ue
      requestBody:
        required: true
        content:
          multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/UeContextRelocateData'}}}}
      responses:
        '201':
          description: This AMF has taken the handover from EPS over.
          headers:
            Location: {required: true, schema: {type: string}}
          content:
            application/json: {schema: {$ref: '#/components/schemas/UeContextRelocatedData'}}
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

  /ue-contexts/{ueContextId}/transfer:
    post:
      parameters: *ue
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/UeContextTransferReqData'}}
          multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/UeContextTransferReqData'}}}}
      responses:
        '200':
          description: The context, for the UE's new AMF.
          content:
            application/json: {schema: {$ref: '#/components/schemas/UeContextTransferRspData'}}
            multipart/related: {schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/UeContextTransferRspData'}}}}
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

  /ue-contexts/{ueContextId}/transfer-update:
    post:
      parameters: *ue
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/UeRegStatusUpdateReqData'}}
      responses:
        '200':
          description: Noted.
          content:
            application/json: {schema: {$ref: '#/components/schemas/UeRegStatusUpdateRspData'}}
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

  /ue-contexts/{ueContextId}/assign-ebi:
    post:
      parameters: *ue
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/AssignEbiData'}}
      responses:
        '200':
          description: Done, in full or in part.
          content:
            application/json: {schema: {$ref: '#/components/schemas/AssignedEbiData'}}
        '400': &unassigned
          description: Nothing is assigned.
          content:
            application/json: {schema: {$ref: '#/components/schemas/AssignEbiError'}}
            application/problem+json: *bare
        '403': *unassigned
        '409':
          description: A registration or a handover is under way.
          content:
            application/json: {schema: {$ref: '#/components/schemas/AssignEbiError'}}
        '500': *unassigned
        '307': *redirect
        '308': *redirect
        '401': *problem
        '404': *problem
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '502': *problem
        '503': *problem

components:
  schemas:
    AssignEbiData:
      type: object
      required: [pduSessionId]
      properties:
        pduSessionId: {$ref: 'common-data.yaml#/components/schemas/PduSessionId'}
        arpList: {type: array, minItems: 1, items: {$ref: 'common-data.yaml#/components/schemas/Arp'}}
        releasedEbiList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/EpsBearerId'}}
        modifiedEbiList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/EbiArpMapping'}}
        oldGuami: {$ref: 'common-data.yaml#/components/schemas/Guami'}
    AssignedEbiData:
      type: object
      required: [pduSessionId, assignedEbiList]
      properties:
        pduSessionId: {$ref: 'common-data.yaml#/components/schemas/PduSessionId'}
        assignedEbiList: {type: array, items: {$ref: '#/components/schemas/EbiArpMapping'}}
        failedArpList: {type: array, minItems: 1, items: {$ref: 'common-data.yaml#/components/schemas/Arp'}}
        releasedEbiList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/EpsBearerId'}}
        modifiedEbiList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/EpsBearerId'}}
    AssignEbiError:
      type: object
      required: [error, failureDetails]
      properties:
        error: {$ref: 'common-data.yaml#/components/schemas/ProblemDetails'}
        failureDetails:
          type: object
          required: [pduSessionId]
          properties:
            pduSessionId: {$ref: 'common-data.yaml#/components/schemas/PduSessionId'}
            failedArpList: {type: array, minItems: 1, items: {$ref: 'common-data.yaml#/components/schemas/Arp'}}
    EpsBearerId: {type: integer, minimum: 0, maximum: 15}
    EbiArpMapping:
      type: object
      required: [epsBearerId, arp]
      properties:
        epsBearerId: {$ref: '#/components/schemas/EpsBearerId'}
        arp: {$ref: 'common-data.yaml#/components/schemas/Arp'}

    UeContextCreateData:
      type: object
      required: [ueContext, targetId, sourceToTargetData, pduSessionList]
      properties:
        ueContext: {$ref: '#/components/schemas/UeContext'}
        targetId: {$ref: '#/components/schemas/NgRanTargetId'}
        sourceToTargetData: {$ref: 'namf-communication.yaml#/components/schemas/N2InfoContent'}
        pduSessionList: {$ref: '#/components/schemas/N2SmList'}
        n2NotifyUri: {type: string}
        ueRadioCapability: {$ref: 'namf-communication.yaml#/components/schemas/N2InfoContent'}
        ueRadioCapabilityForPaging: {$ref: 'namf-communication.yaml#/components/schemas/N2InfoContent'}
        ngapCause: {$ref: '#/components/schemas/NgApCause'}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
        servingNetwork: {$ref: 'common-data.yaml#/components/schemas/PlmnIdNid'}
    UeContextCreatedData:
      type: object
      required: [ueContext, targetToSourceData, pduSessionList]
      properties:
        ueContext: {$ref: '#/components/schemas/UeContext'}
        targetToSourceData: {$ref: 'namf-communication.yaml#/components/schemas/N2InfoContent'}
        pduSessionList: {$ref: '#/components/schemas/N2SmList'}
        failedSessionList: {$ref: '#/components/schemas/N2SmList'}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
        pcfReselectedInd: {type: boolean}
        analyticsNotUsedList: {type: array, minItems: 1, items: {type: string}}
    UeContextCreateError:
      type: object
      required: [error]
      properties:
        error: {$ref: 'common-data.yaml#/components/schemas/ProblemDetails'}
        ngapCause: {$ref: '#/components/schemas/NgApCause'}
        targetToSourceFailureData: {$ref: 'namf-communication.yaml#/components/schemas/N2InfoContent'}
    N2InformationNotification:
      type: object
      x-open: The attributes that serve other notifications than that of a handover are left out.
      required: [n2NotifySubscriptionId]
      properties:
        n2NotifySubscriptionId: {type: string}
        notifyReason: {type: string}
        toReleaseSessionList: {$ref: '#/components/schemas/SessionIds'}
        smfChangeInfoList: {$ref: '#/components/schemas/SmfChanges'}
        notifySourceNgRan: {type: boolean}
    N2InfoNotificationRspData:
      type: object
      properties:
        secRatDataUsageList: {$ref: '#/components/schemas/N2SmList'}
    UEContextRelease:
      type: object
      required: [ngapCause]
      properties:
        supi: {$ref: '#/components/schemas/Identity'}
        unauthenticatedSupi: {type: boolean}
        ngapCause: {$ref: '#/components/schemas/NgApCause'}

    UeContextRelocateData:
      type: object
      required: [ueContext, targetId, sourceToTargetData, forwardRelocationRequest]
      properties:
        ueContext: {$ref: '#/components/schemas/UeContext'}
        targetId: {$ref: '#/components/schemas/NgRanTargetId'}
        sourceToTargetData: {$ref: 'namf-communication.yaml#/components/schemas/N2InfoContent'}
        forwardRelocationRequest: {$ref: 'common-data.yaml#/components/schemas/RefToBinaryData'}
        pduSessionList: {$ref: '#/components/schemas/N2SmList'}
        ueRadioCapability: {$ref: 'namf-communication.yaml#/components/schemas/N2InfoContent'}
        ngapCause: {$ref: '#/components/schemas/NgApCause'}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
    UeContextRelocatedData:
      type: object
      required: [ueContext]
      properties:
        ueContext: {$ref: '#/components/schemas/UeContext'}
    UeContextCancelRelocateData:
      type: object
      required: [relocationCancelRequest]
      properties:
        supi: {$ref: '#/components/schemas/Identity'}
        relocationCancelRequest: {$ref: 'common-data.yaml#/components/schemas/RefToBinaryData'}

    UeContextTransferReqData:
      type: object
      required: [reason, accessType]
      properties:
        reason: {type: string}
        accessType: {$ref: 'common-data.yaml#/components/schemas/AccessType'}
        plmnId: {$ref: 'common-data.yaml#/components/schemas/PlmnIdNid'}
        regRequest: {$ref: 'namf-communication.yaml#/components/schemas/N1MessageContainer'}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
    UeContextTransferRspData:
      type: object
      required: [ueContext]
      properties:
        ueContext: {$ref: '#/components/schemas/UeContext'}
        ueRadioCapability: {$ref: 'namf-communication.yaml#/components/schemas/N2InfoContent'}
        ueRadioCapabilityForPaging: {$ref: 'namf-communication.yaml#/components/schemas/N2InfoContent'}
        ueNbiotRadioCapability: {$ref: 'namf-communication.yaml#/components/schemas/N2InfoContent'}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
    UeRegStatusUpdateReqData:
      type: object
      required: [transferStatus]
      properties:
        transferStatus: {type: string}
        toReleaseSessionList: {$ref: '#/components/schemas/SessionIds'}
        toReleaseSessionInfo:
          type: array
          minItems: 1
          items:
            type: object
            required: [releaseSessionList, releaseCause]
            properties:
              releaseSessionList: {$ref: '#/components/schemas/SessionIds'}
              releaseCause: {type: string}
        pcfReselectedInd: {type: boolean}
        smfChangeInfoList: {$ref: '#/components/schemas/SmfChanges'}
        analyticsNotUsedList: {type: array, minItems: 1, items: {type: string}}
    UeRegStatusUpdateRspData:
      type: object
      required: [regStatusTransferComplete]
      properties:
        regStatusTransferComplete: {type: boolean}

    UeContext:
      type: object
      x-open: Security, policy and subscription data are left out.
      properties:
        supi: {$ref: '#/components/schemas/Identity'}
        supiUnauthInd: {type: boolean}
        pei: {$ref: '#/components/schemas/Identity'}
        mmContextList: {type: array, minItems: 1, maxItems: 2, items: {$ref: '#/components/schemas/MmContext'}}
        sessionContextList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/PduSessionContext'}}
    MmContext:
      type: object
      x-open: All but the access and its slices is left out.
      required: [accessType]
      properties:
        accessType: {$ref: 'common-data.yaml#/components/schemas/AccessType'}
        allowedNssai: {type: array, minItems: 1, items: {$ref: 'common-data.yaml#/components/schemas/Snssai'}}
    PduSessionContext:
      type: object
      x-open: The attributes for roaming, binding and discovery are left out.
      required: [pduSessionId, smContextRef, sNssai, dnn, accessType]
      properties:
        pduSessionId: {$ref: 'common-data.yaml#/components/schemas/PduSessionId'}
        smContextRef: {type: string}
        sNssai: {$ref: 'common-data.yaml#/components/schemas/Snssai'}
        dnn: {type: string}
        accessType: {$ref: 'common-data.yaml#/components/schemas/AccessType'}
        allocatedEbiList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/EbiArpMapping'}}
        hsmfId: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}
    # A SUPI or a PEI. The official patterns list the known prefixes and then allow anything else.
    Identity: {type: string, pattern: '^.+$'}
    NgRanTargetId:
      type: object
      required: [ranNodeId, tai]
      properties:
        ranNodeId: {$ref: 'common-data.yaml#/components/schemas/GlobalRanNodeId'}
        tai: {$ref: 'common-data.yaml#/components/schemas/Tai'}
    NgApCause:
      type: object
      required: [group, value]
      properties:
        group: {$ref: 'common-data.yaml#/components/schemas/Uinteger'}
        value: {$ref: 'common-data.yaml#/components/schemas/Uinteger'}
    N2SmList: {type: array, minItems: 1, items: {$ref: 'namf-communication.yaml#/components/schemas/N2SmInformation'}}
    SessionIds: {type: array, minItems: 1, items: {$ref: 'common-data.yaml#/components/schemas/PduSessionId'}}
    SmfChanges:
      type: array
      minItems: 1
      items:
        type: object
        required: [pduSessionIdList, smfChangeInd]
        properties:
          pduSessionIdList: {$ref: '#/components/schemas/SessionIds'}
          smfChangeInd: {type: string}
