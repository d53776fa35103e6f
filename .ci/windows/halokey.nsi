; The installer, for one user and without admin rights. `build` defines APP, VERSION and OUT.
; The store lies in $LOCALAPPDATA\halokey, and nothing here names that folder.
Target amd64-unicode
Name halokey
OutFile "${OUT}"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
AllowSkipFiles off
BrandingText "halokey ${VERSION}"

!define FOLDER "$LOCALAPPDATA\Programs\halokey"
!define APPS_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\halokey"

!include LogicLib.nsh
!include MUI2.nsh
!define MUI_ICON "${APP}/halokey.ico"
!define MUI_UNICON "${APP}/halokey.ico"
!define MUI_WELCOMEPAGE_TEXT "$(Welcome)"
!define MUI_FINISHPAGE_RUN "$INSTDIR\halokey.exe"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(Farewell)"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES

; Windows' own language chooses. The first is for all others.
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE German
LangString Welcome ${LANG_ENGLISH} "This installs halokey ${VERSION} for you alone. It needs no admin rights and no internet.$\n$\nIf you have an earlier halokey, it is replaced. Your observations stay as they are."
LangString Welcome ${LANG_GERMAN} "Hiermit installieren Sie halokey ${VERSION} nur für sich. Dazu brauchen Sie weder Administratorrechte noch Internet.$\n$\nEin früheres halokey wird ersetzt. Ihre Beobachtungen bleiben, wie sie sind."
LangString Farewell ${LANG_ENGLISH} "This removes the program. Your observations stay as they are."
LangString Farewell ${LANG_GERMAN} "Hiermit entfernen Sie das Programm. Ihre Beobachtungen bleiben, wie sie sind."
LangString StillOpen ${LANG_ENGLISH} "halokey is still open. Close it, then try again."
LangString StillOpen ${LANG_GERMAN} "halokey ist noch geöffnet. Beenden Sie es und versuchen Sie es dann noch einmal."

; Always in our own folder, whatever /D says, and only what we put there.
!macro RemoveProgram
  StrCpy $INSTDIR "${FOLDER}"
  ; A running program cannot be opened for writing, and would be left half removed.
  ${DoWhile} ${FileExists} "$INSTDIR\python\python.exe"
    ClearErrors
    FileOpen $0 "$INSTDIR\python\python.exe" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(StillOpen)" /SD IDCANCEL IDCANCEL`
      SetErrorLevel 2
      Quit
    ${EndIf}
  ${Loop}
  RMDir /r "$INSTDIR\python"
  RMDir /r "$INSTDIR\licences"
  Delete "$INSTDIR\halokey.exe"
  Delete "$INSTDIR\halokey.ico"
!macroend

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${APP}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  CreateShortcut "$DESKTOP\halokey.lnk" "$INSTDIR\halokey.exe" "" "$INSTDIR\halokey.ico"
  CreateShortcut "$SMPROGRAMS\halokey.lnk" "$INSTDIR\halokey.exe" "" "$INSTDIR\halokey.ico"

  WriteRegStr HKCU "${APPS_KEY}" DisplayName halokey
  WriteRegStr HKCU "${APPS_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${APPS_KEY}" DisplayIcon "$INSTDIR\halokey.ico"
  WriteRegStr HKCU "${APPS_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${APPS_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${APPS_KEY}" NoModify 1
  WriteRegDWORD HKCU "${APPS_KEY}" NoRepair 1
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$DESKTOP\halokey.lnk"
  Delete "$SMPROGRAMS\halokey.lnk"
  DeleteRegKey HKCU "${APPS_KEY}"
SectionEnd
